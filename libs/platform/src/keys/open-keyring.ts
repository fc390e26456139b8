import { Refusal } from '@cler/fehb';
import { generateKey, Keyring } from '@cler/vault';
import type { Database } from '../database/database';
import { KeyRecord } from './key-record.entity';
import type { KeySource } from './key-source';

/** Loads the keys and proves that they are this database's. A new database adopts the key that it finds, or makes one. */
export function openKeyring(database: Database, source: KeySource): Promise<Keyring> {
  return database.transaction(async () => {
    await database.lock('keys');
    const current = await database.repository(KeyRecord).findOneBy({ status: 'current' });
    if (!current) return adoptKey(database, source);

    const keyring = new Keyring(await source.read(), current.id);
    const remedy = 'CLER cannot read its data without that key. Restore it from where you keep your keys.';
    if (!keyring.keys.some(({ id }) => id === current.id)) {
      throw new Refusal('invalid', `Key ${current.id} is missing from ${source.name}. ${remedy}`);
    }
    if (keyring.fingerprint(current.id) !== current.fingerprint) {
      throw new Refusal(
        'invalid',
        `Key ${current.id} in ${source.name} is not the one that encrypted this database. ${remedy}`,
      );
    }
    return keyring;
  });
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
