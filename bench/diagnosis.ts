import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addQuarters, formatCount } from '@cler/fehb';
import type { groupsView } from '@cler/proposals';
import { writeSample } from '@cler/samples';
import type { z } from 'zod';
import { QUARTER, SEED } from './command';
import { secondsOf } from './measured-process';
import { mib, result, seconds, section, times } from './results';
import { loadAndReconcile, reopen, untilDiagnosed, untilQuiet, withService } from './service';

/** Times a quarter's first run and its causes, with the quarter before and the personnel actions already there. */
export async function diagnosis(scratch: string, enrollees: number): Promise<void> {
  section('Causes in the service, with the quarter before and personnel actions');
  const [dir, before] = [join(scratch, 'sample'), addQuarters(QUARTER, -1)];
  await withService(scratch, async (service) => {
    const earlier = writeSample(dir, { enrollees, seed: SEED, quarter: before });
    await service.start(dir);
    const admin = await service.as('admin');
    await reopen(admin, before);
    await loadAndReconcile(admin, earlier, before);
    await rm(dir, { recursive: true });
    const sample = writeSample(dir, { enrollees, seed: SEED });
    await admin.json('POST', '/action-uploads?name=actions.csv', createReadStream(join(dir, 'actions.csv')));
    await untilQuiet(service, before);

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
  });
}
