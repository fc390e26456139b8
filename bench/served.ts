import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addQuarters } from '@cler/fehb';
import { openStores, Settings } from '@cler/platform';
import { writeSample, type Sample, type SampleOptions } from '@cler/samples';
import type { Caller } from './caller';
import { QUARTER } from './command';
import { untilDiagnosed } from './diagnosis';
import { bareCopy, bytesForARecord, firstLoad, rerun } from './load';
import { secondsOf } from './measured-process';
import { untilMerged, vacuum } from './postgres';
import { bulkAnswer, queries } from './queries';
import { reports } from './reports';
import { mib, result, seconds, section } from './results';
import { retention } from './retention';
import { loadAndReconcile, reopen, Service } from './service';

/** They share one installation, so each of the later ones brings `served` with it. */
export const SERVED_PARTS = ['served', 'queries', 'retention', 'reports'];

/** `dir` holds the sample that was written with `options`. */
export async function served(
  parts: string[],
  dir: string,
  sample: Sample,
  options: SampleOptions,
  scratch: string,
): Promise<void> {
  const stores = await openStores(new Settings({ CLER_DATA: scratch }));
  const url = stores.settings.values.DATABASE_URL ?? '';
  const service = new Service(url, scratch);
  try {
    section('Served, beside a bare COPY');
    const copied = await bareCopy(url, sample);
    result('Bare COPY', seconds(copied));
    await service.start(dir);
    const admin = await service.as('admin');
    const first = await firstLoad(admin, sample, copied);
    result('Merge of the index afterward, beside the causes', seconds(await secondsOf(() => untilMerged(url))));
    await untilQuiet(admin, url);
    await bytesForARecord(url, sample);
    await rerun(admin, sample, first);
    await untilQuiet(admin, url);
    if (parts.includes('queries')) {
      await queries(service, sample);
      await bulkAnswer(service, sample);
    }
    await stopAndShowMemory(service);

    if (parts.includes('retention')) await retention(url, scratch);
    if (parts.includes('reports')) await reportsOnTwoQuarters(service, url, dir, options);
  } finally {
    await service.stop();
    await stores.close();
    await rm(scratch, { recursive: true });
  }
}

async function reportsOnTwoQuarters(service: Service, url: string, dir: string, options: SampleOptions): Promise<void> {
  await service.start(dir);
  const admin = await service.as('admin');
  const [quarter, earlierDir] = [addQuarters(QUARTER, -1), join(dir, 'before')];
  await reopen(admin, quarter);
  await loadAndReconcile(admin, writeSample(earlierDir, { ...options, quarter }), quarter);
  await rm(earlierDir, { recursive: true });
  await untilQuiet(admin, url);
  await reports(admin);
  await stopAndShowMemory(service);
}

async function stopAndShowMemory(service: Service): Promise<void> {
  const peaks = await service.stop();
  if (peaks)
    result('Peak memory since the service started', `worker ${mib(peaks.worker.mib)}, API ${mib(peaks.api.mib)}`);
}

/** What follows a run in the background is over before anything else is timed. */
async function untilQuiet(admin: Caller, url: string): Promise<void> {
  await untilMerged(url);
  await untilDiagnosed(admin);
  await vacuum(url);
}
