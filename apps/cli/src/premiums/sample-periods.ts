import { countOf, Refusal } from '@cler/fehb';
import { MOST_PERIODS, writeSamplePeriods, type PeriodsOptions } from '@cler/samples';
import { join } from 'node:path';
import { onDisk } from '../files/disk';
import { withProgress } from '../files/progress';

const USUAL_PERIODS = 4;
/** At full size a period takes a gigabyte, so a large sample has none unless they are asked for. */
const MOST_ENROLLEES_WITH_PERIODS = 100_000;

export function parsePeriods(text: string | undefined, enrollees: number): number {
  if (text === undefined) return enrollees <= MOST_ENROLLEES_WITH_PERIODS ? USUAL_PERIODS : 0;
  if (/^\d+$/.test(text) && Number(text) <= MOST_PERIODS) return Number(text);
  throw new Refusal('invalid', `--periods must be a whole number from 0 to ${MOST_PERIODS}.`);
}

export async function addSamplePeriods(out: string, options: PeriodsOptions): Promise<void> {
  const { balances } = await withProgress('Periods', (report) =>
    onDisk('write', out, () =>
      writeSamplePeriods(out, { ...options, onProgress: (done) => report(done / options.enrollees) }),
    ),
  );
  console.log(
    [
      '',
      `Each office has ${countOf(options.periods, 'pay period')}. ${join(out, 'planted-balances.csv')} lists the gaps behind the ${countOf(balances, 'balance')} to expect from:`,
      '',
      `  cler premiums ${join(out, 'periods')} --reference ${join(out, 'reference')} --out ${join(out, 'premiums')}`,
    ].join('\n'),
  );
}
