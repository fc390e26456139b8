import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addQuarters, formatCount, type Quarter } from '@cler/fehb';
import { openStores, Settings } from '@cler/platform';
import type { groupsView } from '@cler/proposals';
import { writeSample } from '@cler/samples';
import type { z } from 'zod';
import type { Caller } from './caller';
import { QUARTER, SEED } from './command';
import { secondsOf } from './measured-process';
import { untilMerged, vacuum } from './postgres';
import { mib, result, seconds, section, times } from './results';
import { loadAndReconcile, reopen, Service } from './service';

export async function untilDiagnosed(admin: Caller, quarter: Quarter = QUARTER): Promise<void> {
  await admin.poll<{ upToDate: boolean }>(`/quarters/${quarter}/diagnosis`, ({ upToDate }) => upToDate);
}

/** Times a quarter's first run and its causes, with the quarter before and the personnel actions already there. */
export async function diagnosis(scratch: string, enrollees: number): Promise<void> {
  section('Causes in the service, with the quarter before and personnel actions');
  const stores = await openStores(new Settings({ CLER_DATA: scratch }));
  const url = stores.settings.values.DATABASE_URL ?? '';
  const service = new Service(url, scratch);
  const [dir, before] = [join(scratch, 'sample'), addQuarters(QUARTER, -1)];
  try {
    const earlier = writeSample(dir, { enrollees, seed: SEED, quarter: before });
    await service.start(dir);
    const admin = await service.as('admin');
    await reopen(admin, before);
    await loadAndReconcile(admin, earlier, before);
    await rm(dir, { recursive: true });
    const sample = writeSample(dir, { enrollees, seed: SEED });
    await admin.json('POST', '/action-uploads?name=actions.csv', createReadStream(join(dir, 'actions.csv')));
    await untilDiagnosed(admin, before);
    await untilMerged(url);
    await vacuum(url);

    const toFindings = await secondsOf(() => loadAndReconcile(admin, sample, QUARTER));
    const toCauses = await secondsOf(() => untilDiagnosed(admin));
    result('First upload to published findings', seconds(toFindings));
    result('From then until every cause is ready', `${seconds(toCauses)}, ${times(toCauses, toFindings)}`);
    const { groups, unexplained } = await admin.json<z.infer<typeof groupsView>>(
      'GET',
      `/quarters/${QUARTER}/cause-groups`,
    );
    const explained = groups.reduce((sum, { count }) => sum + count, 0);
    result('Discrepancies with a cause', `${formatCount(explained)} of ${formatCount(explained + unexplained.count)}`);
    result('Peak memory of the worker', mib((await service.stop())?.worker.mib ?? NaN));
  } finally {
    await service.stop();
    await stores.close();
    await rm(scratch, { recursive: true });
  }
}
