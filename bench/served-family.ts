import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import type { Sample } from '@cler/samples';
import type { Caller } from './caller';
import { QUARTER } from './command';
import { secondsOf } from './measured-process';
import { mib, result, seconds, section, times } from './results';
import { loadAndReconcile, reconcile, untilQuiet, withService } from './service';

const REPORTS = [
  'carrier-family-summary',
  'office-family-summary',
  'family-code-summary',
  'children-turning-26',
  'family-coverage-no-member',
];

async function sendTables(admin: Caller, { familyTables }: Sample): Promise<void> {
  const ids: number[] = [];
  for (const { carrier, path } of familyTables) {
    const address = `/transmissions?name=${basename(path)}&from=${carrier}`;
    ids.push((await admin.json<{ id: number }>('POST', address, createReadStream(path))).id);
  }
  for (const id of ids) {
    await admin.poll<{ status: string }>(`/transmissions/${id}`, ({ status }) => {
      if (status === 'rejected') throw new Error(`Transmission ${id} was rejected`);
      return status === 'accepted';
    });
  }
}

function untilChecked(admin: Caller): Promise<unknown> {
  return admin.poll<{ notChecked: { why: string }[] }>(`/quarters/${QUARTER}/family`, ({ notChecked }) =>
    notChecked.every(({ why }) => why !== 'not-run'),
  );
}

/** The check is a job that follows a run. The service starts again before it, so that each peak is one run's. */
export async function servedFamily(dir: string, sample: Sample, scratch: string): Promise<void> {
  section('The same members, served');
  await withService(scratch, async (service) => {
    await service.start(dir);
    let admin = await service.as('admin');
    const { whole, run } = await loadAndReconcile(admin, sample, QUARTER);
    result('First upload to published findings, with no members', `${seconds(whole)}, the run ${seconds(run)}`);
    await untilQuiet(service);
    const without = await service.stop();

    await service.start(dir);
    admin = await service.as('admin');
    result('Sending, reading and storing the tables', seconds(await secondsOf(() => sendTables(admin, sample))));
    await reconcile(admin, QUARTER, sample.files.length);
    const added = await secondsOf(() => untilChecked(admin));
    result(
      'From published findings to open reviews',
      `${seconds(added)}, ${times(added, whole)} the time with no members`,
    );
    await untilQuiet(service);
    for (const name of REPORTS)
      result(name, seconds(await secondsOf(() => admin.drain('GET', `/api/v1/reports/${name}?quarter=${QUARTER}`))));
    const withMembers = await service.stop();
    if (without && withMembers)
      result("The worker's peak memory", `${mib(without.worker.mib)} without, ${mib(withMembers.worker.mib)} with`);
  });
}
