import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { addQuarters, formatCount } from '@cler/fehb';
import { openStores, Settings } from '@cler/platform';
import { writeSample, type Sample } from '@cler/samples';
import { from as copyFrom } from 'pg-copy-streams';
import type { Caller } from './caller';
import { QUARTER, SEED } from './command';
import { secondsOf } from './measured-process';
import { onPostgres, tableSizes, untilMerged } from './postgres';
import { queries } from './queries';
import { mib, result, seconds, section, times } from './results';
import { retention } from './retention';
import { loadAndReconcile, reopen, Service } from './service';

const SUMMARIES = [
  'discrepancy-summary',
  'reason-summary',
  'action-summary',
  'response-summary',
  'proposals',
  'office-scorecard',
  'carrier-scorecard',
  'office-transmissions',
  'non-submitters',
];
const COMPARISONS = ['enrollment-changes', 'carrier-gains-losses', 'carrier-enrollment'];

export async function served(
  dir: string,
  sample: Sample,
  enrollees: number,
  scratch: string,
  withRetention: boolean,
): Promise<void> {
  const stores = await openStores(new Settings({ CLER_DATA: scratch }));
  const url = stores.settings.values.DATABASE_URL ?? '';
  const service = new Service(url, scratch);
  try {
    section('Served, beside a bare COPY');
    const copied = await bareCopy(url, sample);
    result('Bare COPY', seconds(copied));
    await service.start(dir);
    await loadWhileAskingForHealth(await service.as('admin'), sample, copied);
    const peaks = await service.stop();
    if (peaks) result('Peak memory', `worker ${mib(peaks.worker.mib)}, API ${mib(peaks.api.mib)}`);

    await service.start(dir);
    const admin = await service.as('admin');
    result('Merge of the index afterward, beside the causes', seconds(await secondsOf(() => untilMerged(url))));
    await untilQuiet(admin, url);
    await bytesForARecord(url, sample);
    await queries(service, sample);
    await bulkAnswer(service, sample);
    await loadQuarterBefore(admin, enrollees, join(scratch, 'before'));
    await untilQuiet(admin, url);
    await reports(admin);
    result('Peak memory of the API over queries and reports', mib((await service.stop())?.api.mib ?? NaN));
    if (withRetention) await retention(url, scratch);
  } finally {
    await service.stop();
    await stores.close();
    await rm(scratch, { recursive: true });
  }
}

function bareCopy(url: string, { files }: Sample): Promise<number> {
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

async function loadWhileAskingForHealth(admin: Caller, sample: Sample, copied: number): Promise<void> {
  const done = new AbortController();
  const slowestHealth = (async () => {
    let slowest = 0;
    while (!done.signal.aborted) {
      slowest = Math.max(slowest, await secondsOf(() => admin.drain('GET', '/health')));
      await sleep(100);
    }
    return slowest;
  })();
  const started = performance.now();
  const onLoaded = (): void =>
    result('First upload to the last file processed', seconds((performance.now() - started) / 1000));
  const taken = await secondsOf(async () => {
    await loadAndReconcile(admin, sample, QUARTER, onLoaded);
  }).finally(() => done.abort());
  result('First upload to searchable records and published findings', `${seconds(taken)}, ${times(taken, copied)}`);
  result('Slowest /health meanwhile', `${Math.round(1000 * (await slowestHealth))} ms`);
}

/** What follows a run in the background is over before anything else is timed. */
async function untilQuiet(admin: Caller, url: string): Promise<void> {
  await admin.poll<{ upToDate: boolean }>(`/quarters/${QUARTER}/diagnosis`, ({ upToDate }) => upToDate);
  await untilMerged(url);
  await onPostgres(url, async (client) => {
    for (const statement of ['VACUUM ANALYZE', 'CHECKPOINT']) await client.query(statement);
  });
}

async function bytesForARecord(url: string, { files }: Sample): Promise<void> {
  const records = files.reduce((sum, file) => sum + file.records, 0);
  const tables = await tableSizes(url);
  const largest = tables.slice(0, 4).map(({ name, bytes }) => `${name} ${Math.round(bytes / records)}`);
  const total = tables.reduce((sum, { bytes }) => sum + bytes, 0);
  result(
    "PostgreSQL's bytes for a record, dead space included",
    `${Math.round(total / records)} (${largest.join(', ')})`,
  );
}

async function bulkAnswer(service: Service, { files }: Sample): Promise<void> {
  const office = await service.as('payroll', files.find(({ side }) => side === 'payroll')?.submitter);
  const started = performance.now();
  const { done } = await office.json<{ done: number }>('POST', '/discrepancies/resolutions', {
    filter: {},
    reason: 521,
    action: 611,
  });
  result(
    `One answer to all ${formatCount(done)} of the largest office's discrepancies`,
    seconds((performance.now() - started) / 1000),
  );
}

async function loadQuarterBefore(admin: Caller, enrollees: number, dir: string): Promise<void> {
  const quarter = addQuarters(QUARTER, -1);
  await reopen(admin, quarter);
  await loadAndReconcile(admin, writeSample(dir, { enrollees, seed: SEED, quarter }), quarter);
  await rm(dir, { recursive: true });
}

async function reports(admin: Caller): Promise<void> {
  section('Reports on two quarters, for the whole program');
  const fetch = (name: string, format = 'json'): Promise<number> =>
    admin.drain('GET', `/api/v1/reports/${name}?quarter=${QUARTER}&format=${format}`);
  for (const name of [...SUMMARIES, ...COMPARISONS]) result(name, seconds(await secondsOf(() => fetch(name))));
  const started = performance.now();
  const lines = await fetch('office-discrepancies', 'csv');
  result(`office-discrepancies as CSV, ${formatCount(lines)} lines`, seconds((performance.now() - started) / 1000));
}
