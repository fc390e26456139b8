import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addQuarters, formatCount } from '@cler/fehb';
import { scoreCauses, writeSample, type CauseScore } from '@cler/samples';
import { parse } from 'csv-parse';
import { QUARTER, SEED } from './command';
import { CLER, MeasuredProcess } from './measured-process';
import { result, section } from './results';

const share = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;

function describe({ discrepancies, withCause, right, exact, terminations, wrongTerminations }: CauseScore): string {
  return [
    `${share(withCause, discrepancies)} of ${formatCount(discrepancies)} have a cause`,
    `${share(right, withCause)} of those are right, and ${share(exact, withCause)} exact`,
    `${formatCount(wrongTerminations)} of ${formatCount(terminations)} proposed terminations are wrong`,
  ].join('; ');
}

/** The sample knows each discrepancy's true cause. The second quarter measured follows a new year. */
export async function causes(scratch: string, enrollees: number): Promise<void> {
  section(`Causes from the command, at ${formatCount(enrollees)} a side`);
  const quarters = [-1, 0, 1].map((later) => addQuarters(QUARTER, later));
  for (const quarter of quarters) writeSample(join(scratch, quarter), { enrollees, seed: SEED, quarter });
  for (const quarter of quarters.slice(1)) {
    const within = (name: string): string => join(scratch, quarter, name);
    const rowsOf = (name: string): AsyncIterable<Record<string, string>> =>
      createReadStream(within(name)).pipe(parse({ columns: true }));
    const actions = ['--actions', within('actions.csv')];
    const previous = ['--previous', join(scratch, addQuarters(quarter, -1), 'files')];
    const inputs = {
      'both kinds of evidence': [...actions, ...previous],
      'last quarter alone': previous,
      'personnel actions alone': actions,
    };
    for (const [evidence, flags] of Object.entries(inputs)) {
      const args = [within('files'), '--quarter', quarter, '--reference', within('reference'), '--out', within('out')];
      await new MeasuredProcess([CLER, 'reconcile', ...args, ...flags]).ended();
      result(`${quarter}, ${evidence}`, describe(await scoreCauses(rowsOf('planted.csv'), rowsOf('out/findings.csv'))));
    }
  }
  await rm(scratch, { recursive: true });
}
