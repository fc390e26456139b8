import { countOf, formatCount, parseQuarter, Refusal } from '@cler/fehb';
import { readRatesFile } from '@cler/reference';
import { DEFAULT_SAMPLE_QUARTER, MOST_ENROLLEES, writeSample } from '@cler/samples';
import { join } from 'node:path';
import { addSamplePeriods, parsePeriods } from '../premiums/sample-periods';
import { onDisk } from './disk';
import { withProgress } from './progress';

export interface SampleCommandOptions {
  enrollees: string;
  seed: string;
  out: string;
  quarter?: string;
  rates?: string;
  periods?: string;
}

function parseEnrollees(text: string): number {
  const enrollees = Number(text.replace(/[,_](?=\d{3})/g, ''));
  if (Number.isInteger(enrollees) && enrollees >= 1 && enrollees <= MOST_ENROLLEES) return enrollees;
  throw new Refusal('invalid', `--enrollees must be a whole number from 1 to ${formatCount(MOST_ENROLLEES)}.`);
}

export async function sample({ seed, out, rates, ...options }: SampleCommandOptions): Promise<void> {
  const enrollees = parseEnrollees(options.enrollees);
  const quarter = parseQuarter(options.quarter ?? DEFAULT_SAMPLE_QUARTER);
  const periods = parsePeriods(options.periods, enrollees);
  const plans = rates === undefined ? undefined : await readRatesFile(rates);
  const { files, familyTables, findings, discrepant } = await withProgress('Writing', (report) =>
    onDisk('write', out, () =>
      writeSample(out, {
        enrollees,
        seed,
        quarter,
        plans,
        households: true,
        onProgress: (done) => report(done / enrollees),
      }),
    ),
  );
  const offices = files.filter(({ side }) => side === 'payroll').length;
  const family = familyTables.length > 0 ? ` --family ${join(out, 'family')}` : '';
  console.log(
    [
      `Wrote ${countOf(enrollees, 'synthetic enrollee')} of ${quarter}, in the files of ${countOf(offices, 'payroll office')} and ${countOf(files.length - offices, 'carrier')}.`,
      `${formatCount(discrepant)} of them are discrepant. ${join(out, 'planted.csv')} lists the ${countOf(findings, 'finding')} to expect from:`,
      '',
      `  cler reconcile ${join(out, 'files')} --quarter ${quarter} --reference ${join(out, 'reference')} --actions ${join(out, 'actions.csv')}${family} --out ${join(out, 'results')}`,
    ].join('\n'),
  );
  if (periods > 0) await addSamplePeriods(out, { enrollees, seed, quarter, plans, periods });
}
