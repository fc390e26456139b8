import { Refusal } from '@cler/fehb';
import { generateKey, Keyring } from '@cler/encryption';
import type { Database } from '../database/database.service';
import { KeyRecord } from './key-record.entity';
import { keyRecords, requireKeys } from './required-keys';
import type { KeySource } from './key-source';
import { KeyringInUse } from './keyring-in-use';

/** Loads the keys and proves that they are this database's. A new database adopts the key that it finds, or makes one. */
export async function openKeyring(database: Database, source: KeySource): Promise<Keyring> {
  const { keys, currentId } = await database.transaction(async () => {
    await database.lock('keys');
    const records = await keyRecords(database);
    const current = records.find(({ status }) => status === 'current');
    if (!current) return adoptKey(database, source);
    const found = await source.read();
    requireKeys(records, found, source.name, 'this database');
    return new Keyring(found, current.id);
  });
  const keyring = new KeyringInUse(keys, currentId, database, source.settings);
  await keyring.claim();
  return keyring;
}

async function adoptKey(database: Database, source: KeySource): Promise<Keyring> {
  if ((await source.read()).length === 0) await source.write([generateKey(1)]);
  const keys = await source.read();
  const id = Math.max(...keys.map((key) => key.id));
  if (id < 1 || id > 255) throw new Refusal('invalid', `Number the keys in ${source.name} from 1 to 255.`);
  const keyring = new Keyring(keys, id);
  await database.repository(KeyRecord).insert({ id, fingerprint: keyring.fingerprint(id), status: 'current' });
  return keyring;
}
