import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** How far the heap may grow between full collections, in percent. On a large machine V8's own choice is 300. */
const GROWTH = { usual: 40, whileStreaming: { api: 65, worker: 100 } };
const FLAGS = [
  '--expose-gc',
  // Freed on another thread, buffers count as growth until the next collection, and so bring on full ones.
  '--no-concurrent-array-buffer-sweeping',
  // After one burst of requests, V8 would take rows and answers for long-lived, and leave them all to full collections.
  '--no-allocation-site-pretenuring',
];
const BUFFER_BYTES_BETWEEN_COLLECTIONS = 10 << 20;
const WATCH_MS = 5;
const SETTLE_MS = 2000;

/** Undefined until `limitHeapGrowth`. */
let collect: NodeJS.GCFunction | undefined;
let streamingGrowth = GROWTH.usual;
let streams = 0;
let timer: NodeJS.Timeout | undefined;

/** For a process that runs until it is stopped. One that both serves and works counts as a worker. */
export function limitHeapGrowth(role: 'api' | 'worker'): void {
  streamingGrowth = GROWTH.whileStreaming[role];
  for (const flag of FLAGS) setFlagsFromString(flag);
  collect = runInNewContext('gc') as NodeJS.GCFunction;
  returnToUsual();
}

/**
 * V8 counts a file's buffers as growth, so under the usual limit it would collect in full after every few megabytes.
 * This allows more, and frees the buffers by minor collections, which are far quicker.
 */
export async function whileStreaming<T>(work: () => Promise<T>): Promise<T> {
  if (!collect) return work();
  if (streams++ === 0) {
    clearTimeout(timer);
    setFlagsFromString(`--heap-growing-percent=${streamingGrowth}`);
    timer = watchBuffers();
  }
  try {
    return await work();
  } finally {
    if (--streams === 0) {
      clearInterval(timer);
      timer = setTimeout(returnToUsual, SETTLE_MS).unref();
    }
  }
}

function returnToUsual(): void {
  setFlagsFromString(`--heap-growing-percent=${GROWTH.usual}`);
  // V8 works out its next limit only in a full collection.
  collect?.();
}

function watchBuffers(): NodeJS.Timeout {
  let least = Infinity;
  return setInterval(() => {
    const bytes = getHeapStatistics().external_memory;
    least = Math.min(least, bytes);
    if (bytes - least < BUFFER_BYTES_BETWEEN_COLLECTIONS) return;
    least = bytes;
    collect?.({ type: 'minor' });
  }, WATCH_MS).unref();
}
