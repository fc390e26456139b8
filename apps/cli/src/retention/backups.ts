import { Caller } from '@cler/access';
import { BackupService, restoreBackup } from '@cler/retention';
import { countOf } from '@cler/fehb';
import { Clock } from '@cler/platform';
import { settingsFrom, type ServerOptions } from '../server/settings';
import { withRetention } from './installation';

export async function backUp(file: string, options: ServerOptions & { keysTo?: string }): Promise<void> {
  const { rows, files, keyId, absent } = await withRetention(options, (app) =>
    app.get(BackupService).create(Caller.COMMAND_LINE, file, options),
  );
  for (const name of absent) console.error(`The file store lacks ${name}, so the backup does too.`);
  console.log(`Backed up ${countOf(rows, 'row')} and ${countOf(files, 'file')} to ${file}, and verified it.`);
  console.log(
    options.keysTo
      ? `The keys are in ${options.keysTo}. Keep them apart from the backup: whoever has both can read it.`
      : `It holds no keys, and cannot be restored without key ${keyId}. Keep a copy of the keys apart from it.`,
  );
}

export async function restore(file: string, options: ServerOptions & { keys?: string }): Promise<void> {
  const settings = settingsFrom(options);
  const { rows, files, createdAt, missingKeys, leftOut } = await restoreBackup(file, settings, options.keys);
  for (const id of missingKeys)
    console.error(`Retired key ${id} is missing. Audit entries and archives of its time need it.`);
  for (const table of leftOut) console.error(`The table ${table} is not CLER's, and was left out.`);
  // Starting the services upgrades the data of an earlier release.
  await withRetention(options, () => Promise.resolve());
  const made = new Clock(settings.values.CLER_TIME_ZONE).format(new Date(createdAt));
  console.log(`Restored ${countOf(rows, 'row')} and ${countOf(files, 'file')}, as of ${made}.`);
}
