import { rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { QUARTER } from './command';
import { CLER, MeasuredProcess } from './measured-process';
import { mib, result, seconds, section } from './results';

/** By then the benchmark's quarter is past the retention period. */
const LATER = '2033-01-10T07:00';

/** Times the operator's commands on an installation whose service is stopped. */
export async function retention(databaseUrl: string, folder: string): Promise<void> {
  section('Retention, of one quarter');
  const [backup, restored] = [`${folder}.cler`, `${folder}-restored`];
  const installation = { DATABASE_URL: databaseUrl, CLER_DATA: folder, CLER_NOW: LATER };
  const time = async (what: string, args: string[], settings: Record<string, string> = installation): Promise<void> => {
    const cost = await new MeasuredProcess([CLER, ...args], settings).ended();
    result(what, `${seconds(cost.seconds)}, ${mib(cost.mib)}`);
  };
  await time('Backup', ['backup', backup]);
  result('Size of the backup', mib((await stat(backup)).size / 2 ** 20));
  await time('Restore of that backup', ['backup', 'restore', backup, '--keys', join(folder, 'keys')], {
    CLER_DATA: restored,
  });
  await Promise.all([rm(backup), rm(restored, { recursive: true })]);
  await time('Key rotation', ['keys', 'rotate']);
  await time('Archive', ['archive', QUARTER]);
  await time('Restore of that archive', ['restore', QUARTER]);
}
