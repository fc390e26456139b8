import { AuditService, Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { KeyLock, KeySource, sql, type Database, type Settings } from '@cler/platform';
import { DamagedFile, FileStore, isUnfinished } from '@cler/encryption';
import { readCatalog } from '../tables/catalog';
import { withDatabase } from '../with-database';
import { incomingKeyring } from './incoming-key';
import { protectionOf } from './protected-columns';
import { TableRotation } from './table-rotation';

export interface Rotation {
  keyId: number;
  /** What could not be read, and so stays as it was. Stopping for it would keep the service down for good. */
  damaged: { values: number; files: string[] };
}

type Report = (step: string) => void;

/** Moves every protected column and stored file to a new key, or finishes doing so. */
export function rotateKeys(wanted: Settings, report: Report = () => undefined): Promise<Rotation> {
  return withDatabase(wanted, async (database, settings) => {
    const lock = await KeyLock.take(settings, 'alone');
    if (!lock)
      throw new Refusal(
        'conflict',
        'A server, a worker or another command is using this database. Stop them all, and run this again.',
      );
    return rotate(database, settings, report).finally(() => lock.release());
  });
}

async function rotate(database: Database, settings: Settings, report: Report): Promise<Rotation> {
  const keyring = await incomingKeyring(database, new KeySource(settings));
  const { keys, currentId } = keyring;
  const tables = new TableRotation(database, keyring);
  for (const table of await readCatalog(database)) {
    if (!table.columns.some(protectionOf)) continue;
    report(`table ${table.name}`);
    await tables.rotate(table);
  }
  report('the stored files');
  const files = await rotateFiles(await FileStore.open({ location: settings.fileStoreLocation, keys, currentId }));
  const damaged = { values: tables.damaged, files };

  await database.transaction(async () => {
    await database.run(sql`UPDATE key_record SET status = CASE id WHEN ${currentId} THEN 'current' ELSE 'retired' END`);
    await new AuditService(database, keyring).record(Caller.COMMAND_LINE, 'key.rotate', `key ${currentId}`, {
      damaged,
    });
  });
  return { keyId: currentId, damaged };
}

/** Returns the names of those that could not be read. */
async function rotateFiles(files: FileStore): Promise<string[]> {
  const { keys, currentId } = files.keyring;
  const damaged: string[] = [];
  for await (const { name } of files.storage.list()) {
    const keyId = isUnfinished(name) ? null : await files.keyIdOf(name);
    if (keyId === null || keyId === currentId) continue;
    try {
      await files.write(name, files.read(name));
    } catch (error) {
      if (!(error instanceof DamagedFile) && keys.some(({ id }) => id === keyId)) throw error;
      damaged.push(name);
    }
  }
  return damaged;
}
