import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { STEPS, type Quarter } from '@cler/fehb';
import { openStores, Settings } from '@cler/platform';
import type { Sample } from '@cler/samples';
import { Caller, FileBody } from './caller';
import { QUARTER } from './command';
import { CLER, MeasuredProcess, type Cost } from './measured-process';
import { untilMerged, vacuum } from './postgres';

const UPLOADS_AT_ONCE = 3;

/** An API process and a worker process on one PostgreSQL, with the queue on it too. */
export class Service {
  private processes: Record<'api' | 'worker', MeasuredProcess> | undefined;
  private readonly tokens = new Map<string, string>();
  private readonly settings: Record<string, string>;

  constructor(
    readonly databaseUrl: string,
    folder: string,
  ) {
    this.settings = {
      DATABASE_URL: databaseUrl,
      CLER_DATA: folder,
      CLER_PORT: '0',
      CLER_NOW: '2026-12-10T07:00',
      CLER_LOG_LEVEL: 'warn',
      CLER_REQUESTS_PER_MINUTE: '100000000',
    };
  }

  async start(sampleDir: string): Promise<void> {
    await this.importReference(sampleDir);
    const run = (...args: string[]): Promise<MeasuredProcess> =>
      new MeasuredProcess([CLER, ...args], this.settings).ready();
    this.processes = { api: await run('serve', '--no-worker'), worker: await run('worker') };
  }

  async importReference(sampleDir: string): Promise<void> {
    await this.command('reference', 'import', join(sampleDir, 'reference'));
  }

  /** Returns what each process cost. Anything that they logged is a fault, and is shown. */
  async stop(): Promise<Record<'api' | 'worker', Cost> | undefined> {
    if (!this.processes) return undefined;
    const { api, worker } = this.processes;
    this.processes = undefined;
    const costs = { api: await api.stop(), worker: await worker.stop() };
    for (const line of (api.output + worker.output).split('\n')) if (line.startsWith('{')) console.error(line);
    return costs;
  }

  async as(role: string, org?: string): Promise<Caller> {
    const args = ['token', 'create', '--role', role, ...(org ? ['--org', org] : [])];
    const token = this.tokens.get(args.join()) ?? (await this.command(...args));
    this.tokens.set(args.join(), token);
    return new Caller(/http:\S+/.exec(this.processes?.api.output ?? '')?.[0] ?? '', token.trim());
  }

  private async command(...args: string[]): Promise<string> {
    const command = new MeasuredProcess([CLER, ...args], this.settings);
    await command.ended();
    return command.output;
  }
}

/** Gives `work` a service that has yet to be started, on an empty database in `scratch`. The folder is removed afterward. */
export async function withService(scratch: string, work: (service: Service) => Promise<void>): Promise<void> {
  const stores = await openStores(new Settings({ CLER_DATA: scratch }));
  const service = new Service(stores.settings.values.DATABASE_URL ?? '', scratch);
  try {
    await work(service);
  } finally {
    await service.stop();
    await stores.close();
    await rm(scratch, { recursive: true });
  }
}

export async function untilDiagnosed(admin: Caller, quarter: Quarter = QUARTER): Promise<void> {
  await admin.poll<{ upToDate: boolean }>(`/quarters/${quarter}/diagnosis`, ({ upToDate }) => upToDate);
}

/** What follows a run in the background is over before anything else is timed. */
export async function untilQuiet(service: Service, quarter: Quarter = QUARTER): Promise<void> {
  await untilMerged(service.databaseUrl);
  await untilDiagnosed(await service.as('admin'), quarter);
  await vacuum(service.databaseUrl);
}

/** Lets a past quarter take files. */
export async function reopen(admin: Caller, quarter: Quarter): Promise<void> {
  await admin.json('PATCH', `/quarters/${quarter}`, {
    dates: Object.fromEntries(STEPS.map((step) => [step, '2026-12-31'])),
  });
}

/** In seconds. */
export interface LoadTimes {
  /** From the first upload to the published findings. */
  whole: number;
  /** The last part of that, once every file is processed. */
  run: number;
}

/** The largest go first. */
export async function uploadAll(admin: Caller, files: { path: string; records: number }[]): Promise<void> {
  const waiting = files.toSorted((a, b) => a.records - b.records);
  const uploader = async (): Promise<void> => {
    for (let file = waiting.pop(); file; file = waiting.pop()) {
      await admin.json('POST', `/transmissions?name=${basename(file.path)}`, new FileBody(file.path));
    }
  };
  await Promise.all(Array.from({ length: UPLOADS_AT_ONCE }, uploader));
}

/** Sends every file, and waits until the quarter's findings are published. */
export async function loadAndReconcile(admin: Caller, { files }: Sample, quarter: Quarter): Promise<LoadTimes> {
  const started = performance.now();
  await uploadAll(admin, files);
  const run = await reconcile(admin, quarter, files.length);
  return { whole: (performance.now() - started) / 1000, run };
}

/** Returns the seconds that the run took once it had started, which it does when every file is processed. */
export async function reconcile(admin: Caller, quarter: Quarter, files: number): Promise<number> {
  const { id } = await admin.json<{ id: number }>('POST', `/quarters/${quarter}/reconciliations`);
  await admin.poll<{ status: string }>(`/reconciliations/${id}`, ({ status }) => status !== 'queued');
  const started = performance.now();
  await admin.poll<{ status: string; files: number }>(`/reconciliations/${id}`, (run) => {
    if (run.status === 'failed' || run.files !== files)
      throw new Error(`The run is ${run.status}, with ${run.files} of ${files} files`);
    return run.status === 'completed';
  });
  return (performance.now() - started) / 1000;
}
