import { setFlagsFromString } from 'node:v8';

/** How far the heap may grow between full collections, in percent. On a large machine V8's own choice is 300. */
const GROWTH = { usual: 40, whileUploading: 100 };

let uploads = 0;

export function limitHeapGrowth(): void {
  setFlagsFromString(`--heap-growing-percent=${uploads > 0 ? GROWTH.whileUploading : GROWTH.usual}`);
}

/** V8 counts an upload's buffers as growth, so under the usual limit it would collect in full after every few megabytes. */
export async function* withRoomInHeap(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  uploads++;
  limitHeapGrowth();
  try {
    yield* bytes;
  } finally {
    uploads--;
    limitHeapGrowth();
  }
}
