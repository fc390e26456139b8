import { Reference, type ReferenceData } from '@cler/fehb';
import { availableParallelism } from 'node:os';
import type { InputFile } from './disk';
import { withProgress } from './progress';
import { tasksOn, type Tasks } from './tasks';
import type { ThreadData } from './tasks.thread';

/** Whoever does a run's tasks. Any number may be asked for at once, and they start in that order. */
export interface TaskPool extends Tasks {
  /** From 0 to 1. */
  shareScanned: () => number;
  close: () => Promise<void>;
}

/** Less than this is read sooner than threads start. */
const WORTH_THREADS = 32 * 2 ** 20;
const MOST_THREADS = 8;
/** Long enough to outlast the join. A thread that has no more to do then gives back its memory. */
const IDLE_MS = 1200;
const REPORT_EVERY_MS = 100;

function inThisThread(reference: ReferenceData, bytes: number): TaskPool {
  let scanned = 0;
  const tasks = tasksOn(new Reference(reference), (more) => (scanned += more));
  // One file is open at a time, however many there are.
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(task: () => Promise<Result>): Promise<Result> => (last = last.then(task)) as Promise<Result>;
  return {
    ...tasks,
    scan: (file) => inTurn(() => tasks.scan(file)),
    excerpt: (file, selection) => inTurn(() => tasks.excerpt(file, selection)),
    scanPeriod: (file, folder) => inTurn(() => tasks.scanPeriod(file, folder)),
    namesOn: (file, lines) => inTurn(() => tasks.namesOn(file, lines)),
    shareScanned: () => scanned / bytes,
    close: () => Promise.resolve(),
  };
}

async function onThreads(reference: ReferenceData, bytes: number, threads: number): Promise<TaskPool> {
  const { Piscina } = await import('piscina');
  const workerData: ThreadData = { reference, scanned: new BigInt64Array(new SharedArrayBuffer(8)) };
  const filename = require.resolve('#dist/apps/cli/src/files/tasks.thread');
  const pool = new Piscina({ filename, workerData, minThreads: 1, maxThreads: threads, idleTimeout: IDLE_MS });
  const remote = <Name extends keyof Tasks>(name: Name): Tasks[Name] =>
    ((...given: unknown[]) => pool.run(given, { name })) as Tasks[Name];
  return {
    scan: remote('scan'),
    excerpt: remote('excerpt'),
    writeFindingsOfJoin: remote('writeFindingsOfJoin'),
    scanPeriod: remote('scanPeriod'),
    namesOn: remote('namesOn'),
    shareScanned: () => Number(workerData.scanned[0]) / bytes,
    close: () => pool.destroy(),
  };
}

export async function startTaskPool(files: InputFile[], reference: ReferenceData): Promise<TaskPool> {
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const threads = Math.min(availableParallelism(), MOST_THREADS);
  return bytes >= WORTH_THREADS ? onThreads(reference, bytes, threads) : inThisThread(reference, bytes);
}

/** Tier 1 on every file. The largest go first, so that no thread is left with a big file at the end. */
export function scanAll<File extends InputFile, Scanned>(
  files: File[],
  pool: TaskPool,
  scan: (file: File) => Promise<Scanned>,
): Promise<Scanned[]> {
  return withProgress('Editing', (report) => {
    const timer = setInterval(() => report(pool.shareScanned()), REPORT_EVERY_MS);
    const scans = new Map(files.toSorted((a, b) => b.bytes - a.bytes).map((file) => [file, scan(file)]));
    return Promise.all(files.flatMap((file) => scans.get(file) ?? [])).finally(() => clearInterval(timer));
  });
}
