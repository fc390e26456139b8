import { resolve } from 'node:path';
import { AuditService, Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import {
  connectionOptions,
  Database,
  describeError,
  KeySource,
  keysIn,
  openStores,
  requireKeys,
  sql,
  availabilityOf,
  type Settings,
} from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { DataSource } from 'typeorm';
import type { Totals } from '../dump/dump';
import { withDatabase } from '../with-database';
import { BackupFile } from './backup-file';
import { BackupLoading } from './backup-loading';
import { requireEmptyFolder, requireEmptyStore } from './restore-target';

export interface RestoreOutcome extends Totals {
  createdAt: string;
  /** Retired keys that are not at hand. */
  missingKeys: number[];
  leftOut: string[];
}

/**
 * Restores into the empty stores that the settings name, and then migrates forward. Nothing is written before the whole
 * backup has been read and found good. `keysFile` serves where the settings lead to no keys, and is copied there.
 */
export async function restoreBackup(path: string, wanted: Settings, keysFile?: string): Promise<RestoreOutcome> {
  await requireEmptyFolder(wanted, keysFile ? [path, keysFile] : [path]);
  const home = new KeySource(wanted);
  const own = await home.read();
  const [keys, source] = keysFile && own.length === 0 ? [await keysIn(keysFile), keysFile] : [own, home.name];
  const backup = await BackupFile.open(path, keys, source);
  const files = await FileStore.open({ location: wanted.fileStoreLocation, keys, currentId: backup.keyring.currentId });
  await requireEmptyStore(files);
  const { manifest, totals } = await backup.read(async (manifest, reader) => {
    requireKeys(manifest.keys, keys, source, 'the backup');
    return { manifest, totals: await reader.verify() };
  });

  const stores = await openStores(wanted, { asServer: true });
  try {
    const leftOut = await load(backup, files, stores.settings);
    if (own.length === 0) await home.write(keys);
    await withDatabase(stores.settings, async (database) => {
      await restartRuns(database);
      const detail = { ...totals, createdAt: manifest.createdAt };
      await new AuditService(database, backup.keyring).record(
        Caller.COMMAND_LINE,
        'backup.restore',
        resolve(path),
        detail,
      );
      await database.run(sql`ANALYZE`);
    });
    const missingKeys = manifest.keys.filter((key) => availabilityOf(key, keys) === 'missing').map(({ id }) => id);
    return { ...totals, createdAt: manifest.createdAt, missingKeys, leftOut };
  } finally {
    await stores.close();
  }
}

async function load(backup: BackupFile, files: FileStore, settings: Settings): Promise<string[]> {
  const source = await new DataSource(connectionOptions(settings.values.DATABASE_URL))
    .initialize()
    .catch((error: unknown) => {
      throw new Refusal('invalid', `PostgreSQL cannot be reached (${describeError(error)}). Check DATABASE_URL.`);
    });
  const loading = new BackupLoading(source, new Database(source), files);
  await backup.read((manifest, reader) => loading.load(manifest, reader)).finally(() => source.destroy());
  return loading.leftOut;
}

/** A backup leaves out the scratch files of a reconciliation that was under way, so that starts over. */
function restartRuns(database: Database): Promise<void> {
  return database.transaction(async () => {
    await database.run(sql`DELETE FROM run_file WHERE run_id IN (SELECT id FROM run WHERE status = 'running')`);
    await database.run(sql`
      UPDATE run r SET status = 'failed', error = 'A restore interrupted it. The next reconciliation takes its place.'
      WHERE status = 'running' AND EXISTS (SELECT FROM run WHERE quarter = r.quarter AND status = 'queued')`);
    await database.run(sql`UPDATE run SET status = 'queued', progress = 0, attempts = 0 WHERE status = 'running'`);
  });
}
