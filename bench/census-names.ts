import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Names } from '@cler/samples';
import { parse } from 'csv-parse/sync';

const NAMES_IN_A_DRAW = 1_000_000;

/**
 * Names as common as they are in life. The folder holds the Census Bureau's surnames (`name,rank,count`) in a .csv file,
 * and one year of the Social Security Administration's first names (`name,sex,count`) in a .txt file.
 */
export function censusNames(folder: string): Names {
  return { last: drawFrom(folder, '.csv'), first: drawFrom(folder, '.txt') };
}

function drawFrom(folder: string, ending: string): Names['last'] {
  const file = readdirSync(folder).find((name) => name.endsWith(ending));
  if (!file) throw new Error(`${folder} has no ${ending} file of names.`);
  const counted = parse(readFileSync(join(folder, file)))
    .map(([name = '', , count]) => ({ name: name.toUpperCase(), count: Number(count) }))
    .filter(({ name, count }) => /^[A-Z]+$/.test(name) && count > 0);
  const people = counted.reduce((sum, { count }) => sum + count, 0);
  const names = counted.flatMap(({ name, count }) =>
    Array<string>(Math.round((NAMES_IN_A_DRAW * count) / people)).fill(name),
  );
  return (dice) => dice.pick(names);
}
