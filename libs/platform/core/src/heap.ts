import { setFlagsFromString } from 'node:v8';

/** How far the heap may grow between full collections, in percent. On a large machine V8's own choice is 300. */
const GROWTH = { usual: 40, whileStreaming: 150 };

let isLimited = false;
let streams = 0;

/** For a process that serves or works until it is stopped. */
export function limitHeapGrowth(): void {
  isLimited = true;
  applyLimit();
}

/**
 * V8 counts a file's buffers as growth, so under the usual limit it collects in full after every few megabytes. This
 * spares that time, at the price of about 40 MiB that the process then keeps.
 */
export async function whileStreaming<T>(work: () => Promise<T>): Promise<T> {
  if (streams++ === 0) applyLimit();
  try {
    return await work();
  } finally {
    if (--streams === 0) applyLimit();
  }
}

function applyLimit(): void {
  if (isLimited) setFlagsFromString(`--heap-growing-percent=${streams > 0 ? GROWTH.whileStreaming : GROWTH.usual}`);
}
