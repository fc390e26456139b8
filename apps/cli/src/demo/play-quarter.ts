import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Caller } from '@cler/access';
import { ReferenceImportService } from '@cler/directory';
import { addDays, defaultDatesOf, type Quarter } from '@cler/fehb';
import { readReferenceFolder } from '@cler/reference';
import { outOfBalance, withProcessingCode, writeSample, type Sample } from '@cler/samples';
import { answerAsCarriers, answerAsOffices } from './answers';
import type { ApiClient } from './api-client';
import type { Stage } from './stage';

type SampleFile = Sample['files'][number];

export interface Judged {
  id: number;
  name: string;
  status: string;
  records: number;
  causes: { code: number; message: string }[];
}

export interface Played {
  files: SampleFile[];
  sent: Judged[];
  silent: SampleFile | undefined;
}

/** A whole quarter, from the first reminder to the carriers' confirmations. */
export async function playPastQuarter(
  stage: Stage,
  quarter: Quarter,
  folder: string,
  enrollees: number,
): Promise<void> {
  const dates = defaultDatesOf(quarter);
  const { files } = await begin(stage, quarter, folder, enrollees);
  await Promise.all(files.map(async (file) => send(stage, file, await readFile(file.path))));

  await stage.goTo(addDays(dates.D, 1));
  await untilReconciled(await stage.as('opm'), quarter);
  await stage.goTo(dates.F);
  await stage.goTo(addDays(dates.G, -7));
  await answerAsOffices(stage, quarter, files);
  await stage.goTo(dates.G);
  await stage.goTo(dates.I);
  await stage.goTo(addDays(dates.J, -7));
  await answerAsCarriers(stage, quarter, files);
  await stage.goTo(dates.J);
}

/** Stops before the cut-off, so that a visitor can still send files. One file is rejected, and one office sends none. */
export async function playCurrentQuarter(
  stage: Stage,
  quarter: Quarter,
  folder: string,
  enrollees: number,
): Promise<Played> {
  const { files } = await begin(stage, quarter, folder, enrollees);
  const offices = files.filter(({ side }) => side === 'payroll');
  const [careless, silent] = [offices[0], offices.length > 1 ? offices.at(-1) : undefined];
  const sent: Judged[] = [];
  for (const file of files.filter((each) => each !== silent)) {
    const bytes = await readFile(file.path);
    if (file === careless) sent.push(await send(stage, file, outOfBalance(bytes)));
    sent.push(await send(stage, file, file === careless ? withProcessingCode(bytes, 'R') : bytes));
  }

  await stage.goTo(defaultDatesOf(quarter).C);
  const opm = await stage.as('opm');
  await opm.post(`/quarters/${quarter}/reconciliations`);
  await untilReconciled(opm, quarter);
  // The first office is the visitor's, so all its discrepancies are left for them. The second gives the carriers work.
  await answerAsOffices(stage, quarter, offices.slice(1, 2));
  return { files, sent, silent };
}

async function begin(stage: Stage, quarter: Quarter, folder: string, enrollees: number): Promise<Sample> {
  const dates = defaultDatesOf(quarter);
  const sample = writeSample(folder, { enrollees, seed: 'demo', quarter });
  await stage.app
    .get(ReferenceImportService)
    .load(Caller.COMMAND_LINE, await readReferenceFolder(join(folder, 'reference')));
  await stage.goTo(dates.A);
  await stage.goTo(addDays(dates.B, -2));
  await (await stage.as('admin')).post('/action-uploads?name=actions.csv', await readFile(join(folder, 'actions.csv')));
  return sample;
}

async function send(stage: Stage, { side, submitter, path }: SampleFile, bytes: Buffer): Promise<Judged> {
  const client = await stage.as(side, submitter);
  const { id } = await client.post<Judged>(`/transmissions?name=${basename(path)}`, bytes);
  return client.poll<Judged>(`/transmissions/${id}`, ({ status }) => status !== 'received' && status !== 'processing');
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
