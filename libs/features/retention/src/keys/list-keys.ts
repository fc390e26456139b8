import {
  keyRecords,
  KeySource,
  availabilityOf,
  type KeyRecord,
  type KeyAvailability,
  type Settings,
} from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { withDatabase } from '../with-database';

export interface ListedKey {
  id: number;
  fingerprint: string;
  status: KeyRecord['status'] | 'unused';
  availability: KeyAvailability;
}

/** The keys that the database knows and those that the operator holds. It works when the service will not start. */
export function listKeys(wanted: Settings): Promise<ListedKey[]> {
  return withDatabase(wanted, async (database, settings) => {
    const [records, keys] = [await keyRecords(database), await new KeySource(settings).read()];
    const unused = keys.filter((key) => !records.some(({ id }) => id === key.id));
    return [
      ...records.map((record) => ({ ...record, availability: availabilityOf(record, keys) })),
      ...unused.map(({ id }): ListedKey => ({
        id,
        fingerprint: new Keyring(keys, id).fingerprint(id),
        status: 'unused',
        availability: 'present',
      })),
    ];
  });
}
