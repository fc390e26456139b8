import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { formatCount } from '@cler/fehb';
import { writeSample, writeSamplePeriods } from '@cler/samples';
import { parse } from 'csv-parse';
import { median, ROUNDS, SEED } from './command';
import { CLER, MeasuredProcess, type Cost } from './measured-process';
import { cost, result, section, times } from './results';

const PERIODS = 6;

async function balancesIn(path: string): Promise<Set<string>> {
  const rows = createReadStream(path).pipe(parse({ columns: true })) as AsyncIterable<Record<string, string>>;
  const balances = new Set<string>();
  for await (const row of rows)
    if (Number(row.balance) !== 0)
      balances.add([row.office, row.last_name, row.first_name, row.balance, row.periods_missed].join());
  return balances;
}

export async function premiumsCommand(dir: string, enrollees: number): Promise<void> {
  section(`\`cler premiums\` at ${formatCount(enrollees)} a period, in turns, median of ${ROUNDS}`);
  const options = { enrollees, seed: SEED, periods: PERIODS };
  writeSample(dir, options);
  await rm(join(dir, 'files'), { recursive: true });
  const { files } = writeSamplePeriods(dir, options);
  const run = (periods: number): Promise<Cost> => {
    const chosen = files.filter(({ period }) => period >= PERIODS - periods);
    const flags = ['--reference', join(dir, 'reference'), '--out', join(dir, 'out')];
    return new MeasuredProcess([CLER, 'premiums', ...chosen.map(({ path }) => path), ...flags]).ended();
  };

  const [one, half, all]: [Cost[], Cost[], Cost[]] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    one.push(await run(1));
    half.push(await run(PERIODS / 2));
    all.push(await run(PERIODS));
  }
  result('One period', cost(median(one)));
  result(`${PERIODS / 2} periods`, cost(median(half)));
  result(`${PERIODS} periods`, cost(median(all)));
  result(`Time of ${PERIODS} against one`, times(median(all).seconds, median(one).seconds));

  const planted = await balancesIn(join(dir, 'planted-balances.csv'));
  const found = await balancesIn(join(dir, 'out/balances.csv'));
  const right = [...found].filter((balance) => planted.has(balance)).length;
  result(
    'Planted balances found',
    `${formatCount(right)} of ${formatCount(planted.size)}, and ${formatCount(found.size - right)} others`,
  );
  await rm(dir, { recursive: true });
}
