import { Refusal } from '@cler/fehb';
import { keyRecords, requireKeys, sql, type Database, type KeyRecord, type KeySource } from '@cler/platform';
import { generateKey, Keyring, type Key } from '@cler/encryption';

const LAST_ID = 255;

/** The keyring of the rotation that is under way, or else of one that begins now. */
export async function incomingKeyring(database: Database, source: KeySource): Promise<Keyring> {
  const [records, keys] = [await keyRecords(database), await source.read()];
  if (records.length === 0) throw new Refusal('conflict', 'This database has no key yet, so there is none to rotate.');
  requireKeys(records, keys, source.name, 'this database');
  const unfinished = records.find(({ status }) => status === 'incoming');
  if (unfinished) return new Keyring(keys, unfinished.id);

  const keyring = source.isWritable ? await addKey(source, records, keys) : takeKey(records, keys);
  const id = keyring.currentId;
  await database.run(
    sql`INSERT INTO key_record (id, fingerprint, status) VALUES (${id}, ${keyring.fingerprint(id)}, 'incoming')`,
  );
  return keyring;
}

/** The key is on disk before anything is encrypted with it. */
async function addKey(source: KeySource, records: KeyRecord[], keys: Key[]): Promise<Keyring> {
  const key = generateKey(withinRange(highestOf([...records, ...keys]) + 1));
  await source.write([...keys, key]);
  return new Keyring([...keys, key], key.id);
}

function takeKey(records: KeyRecord[], keys: Key[]): Keyring {
  const id = withinRange(Math.max(highestOf(keys), highestOf(records) + 1));
  const secret = keys.find((key) => key.id === id)?.secret;
  if (!secret || keys.some((key) => key.id !== id && key.secret === secret))
    throw new Refusal(
      'invalid',
      `CLER_KEYS holds no new key. Make one with:\n  echo "${id}:$(openssl rand -base64 32)"\n` +
        'Add it to CLER_KEYS after a comma, here and for every server and worker, and run this again.',
    );
  return new Keyring(keys, id);
}

function highestOf(keys: { id: number }[]): number {
  return Math.max(...keys.map(({ id }) => id));
}

function withinRange(id: number): number {
  if (id > LAST_ID)
    throw new Refusal('invalid', `Keys are numbered from 1 to ${LAST_ID}, so there can be no key ${id}.`);
  return id;
}
