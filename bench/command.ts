import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { formatCount } from '@cler/fehb';
import { WORST_INPUT_NAMES, writeSample, writeWorstInput } from '@cler/samples';
import { parse } from 'csv-parse';
import { CLER, MeasuredProcess, type Cost } from './measured-process';
import { cost, percentile, result, section, times } from './results';

export const QUARTER = '2026Q4';
export const SEED = 1;

export const ROUNDS = 3;
const WORST_SIZES = [50_000, 200_000];

export function reconcile(dir: string, ...more: string[]): Promise<Cost> {
  const args = [
    'reconcile',
    join(dir, 'files'),
    '--quarter',
    QUARTER,
    '--reference',
    join(dir, 'reference'),
    '--out',
    join(dir, 'out'),
  ];
  return new MeasuredProcess([CLER, ...args, ...more]).ended();
}

function duckDb(dir: string): Promise<Cost> {
  return new MeasuredProcess([join(__dirname, 'duckdb.js'), join(dir, 'files'), join(dir, 'peer.csv')]).ended();
}

export function median(costs: Cost[]): Cost {
  const middle = (figure: keyof Cost): number =>
    percentile(
      costs.map((each) => each[figure]),
      0.5,
    );
  return { seconds: middle('seconds'), mib: middle('mib') };
}

export async function againstDuckDb(dir: string): Promise<void> {
  section(`The command beside DuckDB, in turns, median of ${ROUNDS}`);
  const [ours, theirs]: [Cost[], Cost[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await reconcile(dir));
    theirs.push(await duckDb(dir));
  }
  result('`cler reconcile`', cost(median(ours)));
  result('DuckDB', cost(median(theirs)));
  result('Time against DuckDB', times(median(ours).seconds, median(theirs).seconds));
  await countSuggestions(dir);
}

/** The sample says who is behind each record, so a suggestion is plainly right or wrong. */
async function countSuggestions(dir: string): Promise<void> {
  const rowsOf = (name: string): AsyncIterable<Record<string, string>> =>
    createReadStream(join(dir, name)).pipe(parse({ columns: true }));
  const placeOf = (...parts: (string | undefined)[]): string => parts.join(':');
  const enrollees = new Map<string, string | undefined>();
  for await (const { file, line, enrollee } of rowsOf('planted.csv')) enrollees.set(placeOf(file, line), enrollee);
  const counts = { unpaired: 0, right: 0, wrong: 0 };
  for await (const row of rowsOf('out/findings.csv')) {
    if (!/16[03]/.test(row.codes ?? '')) continue;
    counts.unpaired++;
    if (!row.suggested_file) continue;
    counts[
      enrollees.get(placeOf(row.file, row.line)) === enrollees.get(placeOf(row.suggested_file, row.suggested_line))
        ? 'right'
        : 'wrong'
    ]++;
  }
  const unrelated = counts.unpaired - counts.right;
  result('160s and 163s given their true counterpart', formatCount(counts.right));
  result(
    'The others given an unrelated person',
    `${formatCount(counts.wrong)} of ${formatCount(unrelated)} (${((100 * counts.wrong) / unrelated).toFixed(2)}%)`,
  );
}

export async function growth(scratch: string, sizes: number[]): Promise<void> {
  section('Growth of the command');
  for (const enrollees of sizes) {
    writeSample(scratch, { enrollees, seed: SEED });
    result(`${formatCount(enrollees)} a side`, cost(await reconcile(scratch)));
    await rm(scratch, { recursive: true });
  }
}

export async function worstInputs(scratch: string): Promise<void> {
  section(`The worst inputs, at ${WORST_SIZES.map(formatCount).join(' and ')} a side`);
  for (const name of WORST_INPUT_NAMES) {
    const costs: Cost[] = [];
    for (const enrollees of WORST_SIZES) {
      writeWorstInput(scratch, name, { enrollees, seed: SEED });
      costs.push(await reconcile(scratch));
      await rm(scratch, { recursive: true });
    }
    result(name, costs.map(cost).join('; '));
  }
}
