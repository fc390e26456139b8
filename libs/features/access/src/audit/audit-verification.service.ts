import { Database, sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { AuditHead } from './audit.entity';
import { sealHead, signEntry, type Entry } from './signatures';

/** An entry, which vouches for all before it. */
export type ChainPoint = Pick<AuditHead, 'position' | 'signature'>;

export interface Verification {
  /** The last entry that is known to be good. */
  head: ChainPoint;
  /** What is wrong at the position after the head, if anything. */
  fault: string | null;
}

type SignedEntry = Entry & ChainPoint;

@Injectable()
export class AuditVerificationService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  /** Only a head `noted` elsewhere can show that the whole log was put back to an earlier, once genuine, state. */
  verify(noted?: ChainPoint): Promise<Verification> {
    return this.database.transaction(() => this.walk(noted), { snapshot: true });
  }

  private async walk(noted: ChainPoint | undefined): Promise<Verification> {
    let head: ChainPoint = { position: 0, signature: Buffer.alloc(0) };
    for await (const entries of this.database.batches<SignedEntry>(sql`SELECT * FROM audit_entry ORDER BY position`)) {
      for (const entry of entries) {
        const fault = this.faultIn(entry, head, noted);
        if (fault) return { head, fault };
        head = entry;
      }
    }
    const isWhole = head.position >= (noted?.position ?? 0) && (await this.isSealedAt(head));
    return { head, fault: isWhole ? null : 'the log was cut off here, or its record of its own end was altered' };
  }

  private faultIn(entry: SignedEntry, previous: ChainPoint, noted: ChainPoint | undefined): string | null {
    if (entry.position > previous.position + 1) return 'the entry was removed';
    if (!this.hasKey(entry.keyId)) return `the entry names key ${entry.keyId}: it was altered, or that key is missing`;
    if (!signEntry(this.keyring, entry, previous.signature).equals(entry.signature)) return 'the entry was altered';
    if (entry.position === noted?.position && !entry.signature.equals(noted.signature)) {
      return 'the entry is not the one that was noted, so the log was rewritten here or earlier';
    }
    return null;
  }

  private async isSealedAt({ position, signature }: ChainPoint): Promise<boolean> {
    const stored = await this.database.row<AuditHead>(sql`SELECT * FROM audit_head`);
    if (stored?.position !== position || !stored.signature.equals(signature)) return false;
    if (position === 0) return true;
    return this.hasKey(stored.keyId) && sealHead(this.keyring, stored.keyId, signature).equals(stored.seal);
  }

  private hasKey(id: number): boolean {
    return this.keyring.keys.some((key) => key.id === id);
  }
}
