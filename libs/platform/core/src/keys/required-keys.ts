import { Refusal } from '@cler/fehb';
import { Keyring, type Key } from '@cler/encryption';
import type { Database } from '../database/database.service';
import { sql } from '../database/sql';
import type { KeyRecord } from './key-record.entity';

export type KeyAvailability = 'present' | 'missing' | 'wrong';

export function keyRecords(database: Database): Promise<KeyRecord[]> {
  return database.rows(sql`SELECT id, fingerprint, status FROM key_record ORDER BY id`);
}

export function availabilityOf({ id, fingerprint }: KeyRecord, keys: readonly Key[]): KeyAvailability {
  if (!keys.some((key) => key.id === id)) return 'missing';
  return new Keyring(keys, id).fingerprint(id) === fingerprint ? 'present' : 'wrong';
}

/**
 * Proves that the keys are the recorded ones. A retired key may be absent, since nothing online needs it.
 * @param what the data that they protect, such as "this database"
 */
export function requireKeys(records: KeyRecord[], keys: readonly Key[], source: string, what: string): void {
  const remedy = `CLER cannot read ${what} without that key. Put it back from where you keep your keys.`;
  for (const record of records) {
    const availability = availabilityOf(record, keys);
    if (availability === 'wrong')
      throw new Refusal('invalid', `Key ${record.id} in ${source} is not the one that encrypted ${what}. ${remedy}`);
    if (availability === 'missing' && record.status !== 'retired')
      throw new Refusal('invalid', `Key ${record.id} is missing from ${source}. ${remedy}`);
  }
}
