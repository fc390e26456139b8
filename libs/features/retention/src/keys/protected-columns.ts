import type { Rekeyer } from '@cler/encryption';
import type { FieldEdit } from '../tables/binary-rows';
import type { Column } from '../tables/catalog';

/** The columns of bytes that a rotation leaves alone, and why. A test fails on any other that is not protected. */
export const NOT_ROTATED: Record<string, string> = {
  'api_token.hash': 'a hash, made without a key',
  'browser_session.hash': 'a hash, made without a key',
  'password_link.hash': 'a hash, made without a key',
  'audit_entry.signature': 'the log is never rewritten, so an entry keeps the key of its day',
  'audit_head.signature': "the last entry's signature",
  'audit_head.seal': 'made anew with every entry',
};

/** A protected column is known by its name. */
export function protectionOf({ name, type }: Column): 'token' | 'sealed' | null {
  if (type !== 'bytea') return null;
  if (name.endsWith('_token')) return 'token';
  return name.startsWith('sealed_') ? 'sealed' : null;
}

/** For each column, what moves its values to the current key, if it is protected. */
export function rekeyingOf(columns: Column[], rekeyer: Rekeyer): (FieldEdit | undefined)[] {
  return columns.map(protectionOf).map((kind) => (kind ? (value) => rekeyer[kind](value) : undefined));
}
