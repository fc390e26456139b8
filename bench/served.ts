import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addQuarters } from '@cler/fehb';
import { writeSample, type Sample, type SampleOptions } from '@cler/samples';
import { QUARTER } from './command';
import { bareCopy, bytesForARecord, firstLoad, rerun } from './load';
import { secondsOf } from './measured-process';
import { untilMerged, untilReminded } from './postgres';
import { bulkAnswer, queries } from './queries';
import { reports } from './reports';
import { mib, result, seconds, section } from './results';
import { retention } from './retention';
import { loadAndReconcile, reopen, untilQuiet, withService, type Service } from './service';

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
  await withService(scratch, async (service) => {
    const url = service.databaseUrl;
    section('Served, beside a bare COPY');
    const copied = await bareCopy(url, sample);
    result('Bare COPY', seconds(copied));
    await service.start(dir);
    const admin = await service.as('admin');
    await untilReminded(url);
    const first = await firstLoad(admin, sample, copied);
    result('Merge of the index afterward, beside the causes', seconds(await secondsOf(() => untilMerged(url))));
    await untilQuiet(service);
    await bytesForARecord(url, sample);
    await rerun(admin, sample, first);
    await untilQuiet(service);
    if (parts.includes('queries')) {
      await queries(service, sample);
      await bulkAnswer(service, sample);
    }
    await stopAndShowMemory(service);

    if (parts.includes('retention')) await retention(url, scratch);
    if (parts.includes('reports')) await reportsOnTwoQuarters(service, dir, options);
  });
}

async function reportsOnTwoQuarters(service: Service, dir: string, options: SampleOptions): Promise<void> {
  await service.start(dir);
  const admin = await service.as('admin');
  const [quarter, earlierDir] = [addQuarters(QUARTER, -1), join(dir, 'before')];
  await reopen(admin, quarter);
  await loadAndReconcile(admin, writeSample(earlierDir, { ...options, quarter }), quarter);
  await rm(earlierDir, { recursive: true });
  await untilQuiet(service);
  await reports(admin);
  await stopAndShowMemory(service);
}

export async function stopAndShowMemory(service: Service): Promise<void> {
  const peaks = await service.stop();
  if (peaks)
    result('Peak memory since the service started', `worker ${mib(peaks.worker.mib)}, API ${mib(peaks.api.mib)}`);
}
