import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { formatCount } from '@cler/fehb';
import { CONTROL_LAYOUT, DETAIL_LAYOUTS, fieldOf } from '@cler/layouts';
import type { Sample } from '@cler/samples';
import { from as copyFrom } from 'pg-copy-streams';
import type { Caller } from './caller';
import { QUARTER } from './command';
import { secondsOf } from './measured-process';
import { onPostgres, tableSizes } from './postgres';
import { result, seconds, times } from './results';
import { loadAndReconcile, reconcile, type LoadTimes } from './service';

const LINES_PER_CHANGE = 1000;

export function bareCopy(url: string, { files }: { files: { path: string }[] }): Promise<number> {
  return onPostgres(url, async (client) => {
    await client.query('CREATE TABLE lines (line text)');
    const taken = await secondsOf(async () => {
      for (const { path } of files)
        await pipeline(
          createReadStream(path, { highWaterMark: 1 << 20 }),
          client.query(copyFrom('COPY lines FROM STDIN')),
        );
    });
    await client.query('DROP TABLE lines');
    await client.query('CHECKPOINT');
    return taken;
  });
}

export async function firstLoad(admin: Caller, sample: Sample, copied: number): Promise<LoadTimes> {
  const done = new AbortController();
  const slowestHealth = (async () => {
    let slowest = 0;
    while (!done.signal.aborted) {
      slowest = Math.max(slowest, await secondsOf(() => admin.drain('GET', '/health')));
      await sleep(100);
    }
    return slowest;
  })();
  const taken = await loadAndReconcile(admin, sample, QUARTER).finally(() => done.abort());
  result('First upload to the last file processed', seconds(taken.whole - taken.run));
  result('The run', seconds(taken.run));
  result(
    'First upload to searchable records and published findings',
    `${seconds(taken.whole)}, ${times(taken.whole, copied)}`,
  );
  result('Slowest /health meanwhile', `${Math.round(1000 * (await slowestHealth))} ms`);
  return taken;
}

/** The largest office is the dearest case, since the findings of a replaced file are all written anew. */
export async function rerun(admin: Caller, { files }: Sample, first: LoadTimes): Promise<void> {
  const file = files.find(({ side }) => side === 'payroll');
  if (!file) throw new Error('The sample has no payroll file.');
  const replacement = replacementOf(await readFile(file.path));
  const started = performance.now();
  const { id } = await admin.json<{ id: number }>(
    'POST',
    `/transmissions?name=${basename(file.path)}`,
    Readable.from([replacement]),
  );
  const run = await reconcile(admin, QUARTER, files.length);
  const whole = (performance.now() - started) / 1000;
  const { status } = await admin.json<{ status: string }>('GET', `/transmissions/${id}`);
  if (status !== 'accepted') throw new Error(`The replacement is ${status}.`);
  result(
    `The largest office's new file of ${formatCount(file.records)} records, from upload to published findings`,
    `${seconds(whole)}, ${times(whole, first.whole)} the first`,
  );
  result('The rerun alone', `${seconds(run)}, ${times(run, first.run)} the first run alone`);
}

/** The same file with some names changed, and with the processing code R in its header and footer. */
function replacementOf(file: Buffer): Buffer {
  for (const lineStart of [0, file.lastIndexOf('\nF') + 1])
    file.write('R', lineStart + fieldOf(CONTROL_LAYOUT, 'processingCode').start - 1);
  const { start } = fieldOf(DETAIL_LAYOUTS.payroll, 'lastName');
  for (let [at, line] = [file.indexOf('\nD'), 0]; at >= 0; at = file.indexOf('\nD', at + 1))
    // One plain letter for another, so that no field moves.
    if (line++ % LINES_PER_CHANGE === 0 && /^[ -~]*[A-Z]$/.test(file.toString('latin1', at + 1, at + start + 1)))
      file.write('X', at + start);
  return file;
}

export async function bytesForARecord(url: string, { files }: Sample): Promise<void> {
  const records = files.reduce((sum, file) => sum + file.records, 0);
  const tables = await tableSizes(url);
  const largest = tables.slice(0, 4).map(({ name, bytes }) => `${name} ${Math.round(bytes / records)}`);
  const total = tables.reduce((sum, { bytes }) => sum + bytes, 0);
  result(
    "PostgreSQL's bytes for a record, dead space included",
    `${(total / records).toFixed(1)} (${largest.join(', ')})`,
  );
}
