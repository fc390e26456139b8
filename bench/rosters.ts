import { createWriteStream } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { formatCount } from '@cler/fehb';
import { MeasuredProcess, type Cost } from './measured-process';
import { cost, result, section, times } from './results';
import { csvOf, workbookOf } from './roster-files';

const SMALL_HEAP = '--max-old-space-size=256';
const EXCEL_ROWS = 1_048_575;

async function convert(path: string, rows: number): Promise<Cost> {
  const conversion = new MeasuredProcess([SMALL_HEAP, join(__dirname, 'read-roster.js'), path]);
  const { mib } = await conversion.ended();
  const [count, seconds = NaN] = conversion.output.split(' ').map(Number);
  if (count !== rows) throw new Error(`${path} did not give ${rows} records: ${conversion.output}`);
  await rm(path);
  return { seconds, mib };
}

/** A workbook against the same rows in CSV at two sizes, and the longest CSV packed and not, all under a small heap. */
export async function rosters(dir: string, mostRows: number): Promise<void> {
  await mkdir(dir, { recursive: true });
  const [csv, gzip, xlsx] = [join(dir, 'roster.csv'), join(dir, 'roster.csv.gz'), join(dir, 'roster.xlsx')];
  section('Rosters: processor time and peak memory, under a heap of 256 MiB');
  const fullSheet = Math.min(mostRows, EXCEL_ROWS);
  for (const rows of [Math.round(fullSheet / 4), fullSheet]) {
    await pipeline(csvOf(rows), createWriteStream(csv));
    await pipeline(workbookOf(rows), createWriteStream(xlsx));
    const [text, workbook] = [await convert(csv, rows), await convert(xlsx, rows)];
    result(`${formatCount(rows)} rows of CSV`, cost(text));
    result('The same as a workbook', `${cost(workbook)}, ${times(workbook.seconds, text.seconds)}`);
  }
  await pipeline(csvOf(mostRows), createWriteStream(csv));
  result(`${formatCount(mostRows)} rows of CSV`, cost(await convert(csv, mostRows)));
  await pipeline(csvOf(mostRows), createGzip({ level: 1 }), createWriteStream(gzip));
  result('The same with gzip', cost(await convert(gzip, mostRows)));
}
