import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { formatCount } from '@cler/fehb';
import { openStores, Settings } from '@cler/platform';
import { writeSample, writeSamplePeriods, type SamplePeriods } from '@cler/samples';
import type { Caller } from './caller';
import { SEED } from './command';
import { bareCopy } from './load';
import { secondsOf } from './measured-process';
import { tableSizes, vacuum } from './postgres';
import { result, seconds, section, times } from './results';
import { stopAndShowMemory } from './served';
import { Service, uploadAll } from './service';

/** The third is the first in which someone can be back from a missed period. */
const PERIODS = 3;

type Files = SamplePeriods['files'];
type Sizes = Awaited<ReturnType<typeof tableSizes>>;

async function serve(admin: Caller, files: Files): Promise<void> {
  const accepted = '/transmissions?status=accepted&pageSize=1';
  const before = await admin.json<{ total: number }>('GET', accepted);
  await uploadAll(admin, files);
  await admin.poll<{ total: number }>(accepted, ({ total }) => total === before.total + files.length);
  await admin.poll<{ upToDate: boolean }>('/balances?pageSize=1', ({ upToDate }) => upToDate);
}

function bytesAdded(before: Sizes, after: Sizes, files: Files): string {
  const records = files.reduce((sum, file) => sum + file.records, 0);
  const added = after
    .map(({ name, bytes }) => ({ name, bytes: bytes - (before.find((table) => table.name === name)?.bytes ?? 0) }))
    .sort((a, b) => b.bytes - a.bytes);
  const each = (bytes: number): string => (bytes / records).toFixed(1);
  const largest = added.slice(0, 3).map(({ name, bytes }) => `${name} ${each(bytes)}`);
  return `${each(added.reduce((sum, { bytes }) => sum + bytes, 0))} (${largest.join(', ')})`;
}

export async function servedPeriods(scratch: string, enrollees: number): Promise<void> {
  section(`Pay periods of ${formatCount(enrollees)}, served, each beside a bare COPY`);
  const stores = await openStores(new Settings({ CLER_DATA: scratch }));
  const url = stores.settings.values.DATABASE_URL ?? '';
  const service = new Service(url, scratch);
  try {
    const [dir, options] = [join(scratch, 'sample'), { enrollees, seed: SEED, periods: PERIODS }];
    writeSample(dir, options);
    await rm(join(dir, 'files'), { recursive: true });
    const sample = writeSamplePeriods(dir, options);
    await service.start(dir);
    const admin = await service.as('admin');
    for (let period = 0; period < PERIODS; period++) {
      const files = sample.files.filter((file) => file.period === period);
      await vacuum(url);
      const copied = await bareCopy(url, { files });
      const before = await tableSizes(url);
      const taken = await secondsOf(() => serve(admin, files));
      result(
        `Period ${period + 1}, from the first upload to the balances`,
        `${seconds(taken)}, ${times(taken, copied)} a COPY of ${seconds(copied)}`,
      );
      result("PostgreSQL's added bytes for a record", bytesAdded(before, await tableSizes(url), files));
    }
    const { total } = await admin.json<{ total: number }>('GET', '/balances?pageSize=1');
    result('Balances found, and planted', `${formatCount(total)}, ${formatCount(sample.balances)}`);
    await stopAndShowMemory(service);
  } finally {
    await service.stop();
    await stores.close();
    await rm(scratch, { recursive: true });
  }
}
