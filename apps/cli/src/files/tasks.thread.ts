import type { Scan } from '@cler/matching';
import { parentPort } from 'node:worker_threads';
import { takeTasks, type TaskList } from './tasks';

/** Scans are too large to copy. */
function scanBuffersIn(results: Map<number, unknown>): ArrayBuffer[] {
  const scans = [...results.values()].flatMap((result) => (result as { scan?: Scan }).scan ?? []);
  return scans.map((scan) => scan.buffer as ArrayBuffer);
}

// A task that fails ends the thread, and so reaches the pool as the thread's error.
parentPort?.on('message', (list: TaskList) => {
  void takeTasks(list).then((results) => parentPort?.postMessage(results, scanBuffersIn(results)));
});
