import { Reference, type ReferenceData } from '@cler/fehb';
import type { Selection } from '@cler/layouts';
import {
  findingsOfJoin,
  readExcerpt,
  scanFile,
  type Excerpt,
  type JoinResult,
  type Scan,
  type Validation,
} from '@cler/matching';
import { periodTasksOn, type PeriodTasks } from '../premiums/period-tasks';
import { asSubmitted, type InputFile } from './disk';
import { FindingsFile, type FindingsOptions, type FindingsTally } from './findings-file';

/** Hears how many more bytes a task has read. */
type BytesListener = (bytes: number) => void;

/** The parts of a run that can go side by side. What they take and give is plain data. */
export interface Tasks extends PeriodTasks {
  scan: (file: InputFile) => Promise<{ validation: Validation; scan: Scan }>;
  excerpt: (file: InputFile, selection: Selection) => Promise<Excerpt>;
  writeFindingsOfJoin: (path: string, joinResult: JoinResult, options: FindingsOptions) => Promise<FindingsTally>;
}

/** Calls of one task, for any thread to take, in this order. */
export interface TaskList {
  name: keyof Tasks;
  calls: unknown[][];
  reference: ReferenceData;
  /** Shared by the threads: how many calls they have taken. */
  taken: Int32Array;
  /** Shared by the threads: how many bytes they have read. */
  read: BigInt64Array;
}

function tasksOn(reference: Reference, onBytes: BytesListener): Tasks {
  return {
    ...periodTasksOn(reference, onBytes),
    // A run reports the problems of records as findings.
    scan: (file) => scanFile(asSubmitted(file), reference, { onBytes, listProblems: false }),
    excerpt: (file, selection) =>
      readExcerpt(asSubmitted(file), reference, selection).finally(() => onBytes(file.bytes)),
    writeFindingsOfJoin: (path, joinResult, options) => {
      const file = new FindingsFile(path, options);
      file.addFindings(findingsOfJoin(joinResult));
      return Promise.resolve(file.finish());
    },
  };
}

/**
 * Takes one call after another until none is left, and returns the results by their places in the list.
 * `onProgress` hears how many bytes all threads have read.
 */
export async function takeTasks(
  { name, calls, reference, taken, read }: TaskList,
  onProgress?: (bytes: number) => void,
): Promise<Map<number, unknown>> {
  const tasks = tasksOn(new Reference(reference), (bytes) => {
    Atomics.add(read, 0, BigInt(bytes));
    onProgress?.(Number(read[0]));
  });
  const task = tasks[name] as (...args: unknown[]) => Promise<unknown>;
  const results = new Map<number, unknown>();
  for (let index; (index = Atomics.add(taken, 0, 1)) < calls.length;)
    results.set(index, await task(...(calls[index] ?? [])));
  return results;
}
