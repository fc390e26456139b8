import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addQuarters, formatCount, planYearOf } from '@cler/fehb';
import { readDetail } from '@cler/layouts';
import { writeSample, type Sample } from '@cler/samples';
import type { Caller } from './caller';
import { QUARTER, SEED } from './command';
import { secondsOf } from './measured-process';
import { percentile, result, section, times } from './results';
import { loadAndReconcile, reopen, untilQuiet, withService, type Service } from './service';

const QUARTERS_ONLINE = 24;
const SEARCHES = 1000;

/**
 * A search by SSN reads every quarter. So two installations answer the same searches in turns: one with a single
 * quarter, and one with all that the retention period allows.
 */
export async function quartersOnline(scratch: string, enrollees: number): Promise<void> {
  section(`A search by SSN as OPM, one client, at ${formatCount(enrollees)} a side`);
  await withService(scratch, (all) =>
    withService(join(scratch, 'one'), async (one) => {
      const dir = join(scratch, 'sample');
      await loadQuarters(all, dir, enrollees, QUARTERS_ONLINE);
      const ssns = await ssnsIn(await loadQuarters(one, dir, enrollees, 1));
      const callers = [await one.as('opm'), await all.as('opm')];
      // Untimed, so that the caches are warm.
      await medianSearches(callers, ssns);
      const [withOne = NaN, withAll = NaN] = await medianSearches(callers, ssns);
      result('With one quarter, at the median', `${(1000 * withOne).toFixed(1)} ms`);
      result(
        `With ${QUARTERS_ONLINE} quarters, at the median`,
        `${(1000 * withAll).toFixed(1)} ms, ${times(withAll, withOne)}`,
      );
    }),
  );
}

/** Loads and reconciles the last so many quarters, the oldest first, and returns the sample of the latest. */
async function loadQuarters(service: Service, dir: string, enrollees: number, count: number): Promise<Sample> {
  for (let back = count - 1; ; back--) {
    const quarter = addQuarters(QUARTER, -back);
    await rm(dir, { recursive: true, force: true });
    const sample = writeSample(dir, { enrollees, seed: SEED, quarter });
    if (back === count - 1) await service.start(dir);
    else if (planYearOf(quarter) !== planYearOf(addQuarters(quarter, -1))) await service.importReference(dir);
    const admin = await service.as('admin');
    if (back > 0) await reopen(admin, quarter);
    await loadAndReconcile(admin, sample, quarter);
    if (back > 0) continue;
    await untilQuiet(service);
    return sample;
  }
}

async function ssnsIn({ files }: Sample): Promise<string[]> {
  const file = files.find(({ side }) => side === 'payroll');
  const details = (await readFile(file?.path ?? '', 'utf8'))
    .split('\n', SEARCHES)
    .filter((line) => line.startsWith('D'));
  return details.map((line) => readDetail('payroll', line).ssn).filter((ssn) => /^\d{9}$/.test(ssn));
}

async function medianSearches(callers: Caller[], ssns: string[]): Promise<number[]> {
  const series = callers.map((caller) => ({ caller, taken: Array<number>() }));
  for (const ssn of ssns)
    for (const { caller, taken } of series)
      taken.push(await secondsOf(() => caller.drain('POST', '/api/v1/enrollees/search', { ssn })));
  return series.map(({ taken }) => percentile(taken, 0.5));
}
