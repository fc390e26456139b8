import { createHmac } from 'node:crypto';
import type { Keyring } from '@cler/encryption';
import type { AuditEntry } from './audit.entity';

export type Entry = Omit<AuditEntry, 'at' | 'signature'> & { at: string };

export function signEntry(keyring: Keyring, entry: Entry, previous: Buffer): Buffer {
  const { position, at, actor, role, org, action, subject, detail, keyId } = entry;
  const text = JSON.stringify([position, at, actor, role, org, action, subject, detail]);
  return createHmac('sha256', keyring.keyFor('audit entry', keyId)).update(previous).update(text).digest();
}

export function sealHead(keyring: Keyring, keyId: number, lastSignature: Buffer): Buffer {
  return createHmac('sha256', keyring.keyFor('audit head', keyId)).update(lastSignature).digest();
}
