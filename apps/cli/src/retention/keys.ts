import { listKeys, rotateKeys, type ListedKey } from '@cler/retention';
import { countOf } from '@cler/fehb';
import { KeySource } from '@cler/platform';
import type { ServerOptions } from '../server/settings';
import { textTable } from '../text-table';
import { existingInstallation } from './installation';

const USES: Record<ListedKey['status'], string> = {
  current: 'all data',
  incoming: 'an unfinished rotation: run "cler keys rotate"',
  retired: 'the audit entries, archives and backups of its time',
  unused: '-',
};

export async function list(options: ServerOptions): Promise<void> {
  const settings = existingInstallation(options);
  const keys = await listKeys(settings);
  const table = textTable(keys, {
    Key: ({ id }) => String(id),
    Status: ({ status }) => status,
    Secret: ({ availability }) => availability,
    Fingerprint: ({ fingerprint }) => fingerprint.slice(0, 16),
    'Needed for': ({ status }) => USES[status],
  });
  console.log(keys.length ? table : 'There are no keys yet.');
  console.error(`The secrets are read from ${new KeySource(settings).name}.`);
}

export async function rotate(options: ServerOptions): Promise<void> {
  const settings = existingInstallation(options);
  const { keyId, damaged } = await rotateKeys(settings, (step) => console.error(`Re-encrypting ${step}`));
  if (damaged.values)
    console.error(`Damaged, and left unchanged: ${countOf(damaged.values, 'value')} in the database.`);
  for (const name of damaged.files) console.error(`Damaged, and left unchanged: the stored file ${name}.`);
  console.log(
    `Key ${keyId} is now the current key. Save a new copy of ${new KeySource(settings).name}, and make a new backup.`,
  );
  console.log('Keep the retired keys there: older audit entries, archives and backups cannot be read without them.');
}
