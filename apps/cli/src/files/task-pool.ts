import type { ReferenceData } from '@cler/fehb';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { bytesIn, type InputFile } from './disk';
import { withProgress } from './progress';
import { takeTasks, type TaskList, type Tasks } from './tasks';

type ResultOf<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** Less than this is read sooner than threads start. */
const WORTH_THREADS = 32 * 2 ** 20;
const MOST_THREADS = 8;
/** A run lasts seconds. With V8's usual inlining, a third of its processor time goes to compiling, and little is gained. */
const LESS_INLINING =
  '--max-inlined-bytecode-size-cumulative=300 --max-inlined-bytecode-size=150 --no-turbo-loop-peeling';

/** The threads that help the main one. Start them early: they load their code while it reads the rates. */
export function startThreads(files: InputFile[]): Worker[] {
  if (bytesIn(files) < WORTH_THREADS) return [];
  return Array.from({ length: Math.min(availableParallelism(), MOST_THREADS) - 1 }, () => {
    const thread = new Worker(require.resolve('#dist/apps/cli/src/files/tasks.thread'));
    // Until it has work, it must not keep a call that was refused from ending.
    thread.unref();
    return thread;
  });
}

async function runOn(thread: Worker, list: TaskList): Promise<Map<number, unknown>> {
  thread.postMessage(list);
  return ((await once(thread, 'message')) as [Map<number, unknown>])[0];
}

/**
 * Shares a run's tasks among threads. The main thread is one of them, since each further one must compile the same code
 * again. It has no time to hand out work, as a general pool needs it to, so each thread takes its own from a list.
 */
export class TaskPool {
  constructor(
    private readonly threads: Worker[],
    private readonly reference: ReferenceData,
  ) {
    for (const thread of threads) thread.ref();
    // Threads that started after this could not use the code that Node keeps compiled.
    if (threads.length > 0) setFlagsFromString(LESS_INLINING);
  }

  /** The calls start in the order given, and their results keep it. `onProgress` hears how many bytes have been read. */
  async runAll<Name extends keyof Tasks>(
    name: Name,
    calls: Parameters<Tasks[Name]>[],
    onProgress?: (bytes: number) => void,
  ): Promise<ResultOf<Name>[]> {
    const list = this.listOf(name, calls);
    const shares = await Promise.all([
      ...this.threads.map((thread) => runOn(thread, list)),
      takeTasks(list, onProgress),
    ]);
    const results = new Map(shares.flatMap((share) => [...share]));
    return calls.map((_, index) => results.get(index) as ResultOf<Name>);
  }

  /** Tier 1 on every file. The largest go first, so that no thread is left with a big file at the end. */
  async scanAll<File extends InputFile, Name extends 'scan' | 'scanPeriod'>(
    files: File[],
    name: Name,
    callFor: (file: File) => Parameters<Tasks[Name]>,
  ): Promise<[File, ResultOf<Name>][]> {
    const [largestFirst, total] = [files.toSorted((a, b) => b.bytes - a.bytes), bytesIn(files)];
    const results = await withProgress('Editing', (report) =>
      this.runAll(name, largestFirst.map(callFor), (bytes) => report(bytes / total)),
    );
    const byFile = new Map(results.map((result, index) => [largestFirst[index], result]));
    return files.map((file) => [file, byFile.get(file) as ResultOf<Name>]);
  }

  /** Runs a task on another thread, if there is one, and leaves this one free. */
  async runAside<Name extends keyof Tasks>(name: Name, ...args: Parameters<Tasks[Name]>): Promise<ResultOf<Name>> {
    const [list, [thread]] = [this.listOf(name, [args]), this.threads];
    return (await (thread ? runOn(thread, list) : takeTasks(list))).get(0) as ResultOf<Name>;
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.terminate()));
  }

  private listOf(name: keyof Tasks, calls: unknown[][]): TaskList {
    const [taken, read] = [new Int32Array(new SharedArrayBuffer(4)), new BigInt64Array(new SharedArrayBuffer(8))];
    return { name, calls, reference: this.reference, taken, read };
  }
}
