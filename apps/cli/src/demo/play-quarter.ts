import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Caller } from '@cler/access';
import { ReferenceImportService } from '@cler/directory';
import { addDays, defaultDatesOf, type Quarter } from '@cler/fehb';
import { readReferenceFolder } from '@cler/reference';
import { outOfBalance, withProcessingCode, writeSample, type Sample } from '@cler/samples';
import { answerAsCarrier, answerAsOffice } from './answers';
import type { ApiClient } from './api-client';
import type { DemoService } from './demo-service';
import { reviewFamilies } from './families';
import { knownDiscrepancies, type KnownDiscrepancy } from './known-discrepancies';
import { playPayPeriods } from './pay-periods';
import { send, type ProcessedFile } from './send';

type SampleFile = Sample['files'][number];

const SEED = 'demo';

export interface Played {
  files: SampleFile[];
  sent: ProcessedFile[];
  silent: SampleFile | undefined;
}

/** A whole quarter, from the first reminder to the carriers' confirmations. */
export async function playPastQuarter(
  service: DemoService,
  quarter: Quarter,
  folder: string,
  enrollees: number,
): Promise<void> {
  const dates = defaultDatesOf(quarter);
  const { files } = await begin(service, quarter, folder, { enrollees });
  await Promise.all(files.map(async (file) => send(service, file, await readFile(file.path))));

  await service.goTo(addDays(dates.D, 1));
  await untilReconciled(await service.as('opm'), quarter);
  const discrepancies = await knownDiscrepancies(await service.as('opm'), quarter, folder);
  await service.goTo(dates.F);
  await service.goTo(addDays(dates.G, -7));
  await answerAsOffices(service, quarter, files, discrepancies);
  await service.goTo(dates.G);
  await service.goTo(dates.I);
  await service.goTo(addDays(dates.J, -7));
  for (const { submitter } of files.filter(({ side }) => side === 'carrier'))
    await answerAsCarrier(await service.as('carrier', submitter), quarter, discrepancies);
  await service.goTo(dates.J);
}

/** Stops before the cut-off, so that a visitor can still send files. One file is rejected, and one office sends none. */
export async function playCurrentQuarter(
  service: DemoService,
  quarter: Quarter,
  folder: string,
  enrollees: number,
): Promise<Played> {
  const { files, familyTables } = await begin(service, quarter, folder, { enrollees, households: true });
  const offices = files.filter(({ side }) => side === 'payroll');
  const [careless, silent] = [offices[0], offices.length > 1 ? offices.at(-1) : undefined];
  const sent: ProcessedFile[] = [];
  for (const file of files.filter((each) => each !== silent)) {
    const bytes = await readFile(file.path);
    if (file === careless) sent.push(await send(service, file, outOfBalance(bytes)));
    sent.push(await send(service, file, file === careless ? withProcessingCode(bytes, 'R') : bytes));
  }

  for (const { carrier, path } of familyTables)
    await send(service, { side: 'carrier', submitter: carrier, path }, await readFile(path));

  await service.goTo(defaultDatesOf(quarter).C);
  const paying = offices.slice(0, 3).map(({ submitter }) => submitter);
  await playPayPeriods(service, folder, { enrollees, seed: SEED, quarter }, paying);
  const opm = await service.as('opm');
  await opm.post(`/quarters/${quarter}/reconciliations`);
  await untilReconciled(opm, quarter);
  const discrepancies = await knownDiscrepancies(opm, quarter, folder);
  // The first office is the visitor's, so all its discrepancies are left for them. The next two give the carriers work.
  await answerAsOffices(service, quarter, offices.slice(1, 3), discrepancies);
  await reviewFamilies(service, quarter);
  return { files, sent, silent };
}

async function answerAsOffices(
  service: DemoService,
  quarter: Quarter,
  files: SampleFile[],
  discrepancies: KnownDiscrepancy[],
): Promise<void> {
  for (const { submitter } of files.filter(({ side }) => side === 'payroll')) {
    const own = discrepancies.filter(({ officeId }) => officeId === submitter);
    await answerAsOffice(await service.as('payroll', submitter), quarter, own);
  }
}

async function begin(
  service: DemoService,
  quarter: Quarter,
  folder: string,
  wanted: { enrollees: number; households?: boolean },
): Promise<Sample> {
  const dates = defaultDatesOf(quarter);
  const sample = writeSample(folder, { ...wanted, seed: SEED, quarter });
  await service.app
    .get(ReferenceImportService)
    .load(Caller.COMMAND_LINE, await readReferenceFolder(join(folder, 'reference')));
  await service.goTo(dates.A);
  await service.goTo(addDays(dates.B, -2));
  await (
    await service.as('admin')
  ).post('/action-uploads?name=actions.csv', await readFile(join(folder, 'actions.csv')));
  return sample;
}

async function untilReconciled(opm: ApiClient, quarter: Quarter): Promise<void> {
  await opm.poll<{ items: { status: string; error: string | null }[] }>(
    `/quarters/${quarter}/reconciliations`,
    ({ items: [run] }) => {
      if (run?.status === 'failed') throw new Error(`The reconciliation of ${quarter} failed: ${run.error ?? ''}`);
      return run?.status === 'completed';
    },
  );
  await opm.poll<{ upToDate: boolean }>(`/quarters/${quarter}/diagnosis`, ({ upToDate }) => upToDate);
}
