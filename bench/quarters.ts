import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addQuarters, formatCount } from '@cler/fehb';
import { readDetail } from '@cler/layouts';
import { openStores, Settings } from '@cler/platform';
import { writeSample, type Sample } from '@cler/samples';
import type { Caller } from './caller';
import { QUARTER, SEED } from './command';
import { untilDiagnosed } from './diagnosis';
import { secondsOf } from './measured-process';
import { untilMerged } from './postgres';
import { percentile, result, section, times } from './results';
import { loadAndReconcile, reopen, Service } from './service';

const QUARTERS_ONLINE = 24;
const SEARCHES = 1000;

/** A search by SSN reads every quarter, so it is timed with one online and with all that the retention period allows. */
export async function quartersOnline(scratch: string, enrollees: number): Promise<void> {
  section(`A search by SSN as OPM, one client, at ${formatCount(enrollees)} a side`);
  const stores = await openStores(new Settings({ CLER_DATA: scratch }));
  const url = stores.settings.values.DATABASE_URL ?? '';
  const service = new Service(url, scratch);
  const dir = join(scratch, 'sample');
  try {
    const sample = writeSample(dir, { enrollees, seed: SEED });
    const ssns = await ssnsIn(sample);
    await service.start(dir);
    const [admin, opm] = [await service.as('admin'), await service.as('opm')];
    const measure = async (): Promise<number> => {
      await untilDiagnosed(admin);
      await untilMerged(url);
      await medianSearch(opm, ssns);
      return medianSearch(opm, ssns);
    };
    await loadAndReconcile(admin, sample, QUARTER);
    const withOne = await measure();
    result('With one quarter, at the median', `${(1000 * withOne).toFixed(1)} ms`);

    for (let back = 1; back < QUARTERS_ONLINE; back++) {
      const quarter = addQuarters(QUARTER, -back);
      await rm(dir, { recursive: true });
      const earlier = writeSample(dir, { enrollees, seed: SEED, quarter });
      await service.importReference(dir);
      await reopen(admin, quarter);
      await loadAndReconcile(admin, earlier, quarter);
    }
    const withAll = await measure();
    result(
      `With ${QUARTERS_ONLINE} quarters, at the median`,
      `${(1000 * withAll).toFixed(1)} ms, ${times(withAll, withOne)}`,
    );
  } finally {
    await service.stop();
    await stores.close();
    await rm(scratch, { recursive: true });
  }
}

async function ssnsIn({ files }: Sample): Promise<string[]> {
  const file = files.find(({ side }) => side === 'payroll');
  const details = (await readFile(file?.path ?? '', 'utf8'))
    .split('\n', SEARCHES)
    .filter((line) => line.startsWith('D'));
  return details.map((line) => readDetail('payroll', line).ssn).filter((ssn) => /^\d{9}$/.test(ssn));
}

async function medianSearch(caller: Caller, ssns: string[]): Promise<number> {
  const taken: number[] = [];
  for (const ssn of ssns) taken.push(await secondsOf(() => caller.drain('POST', '/api/v1/enrollees/search', { ssn })));
  return percentile(taken, 0.5);
}
