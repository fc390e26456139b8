/** A file's bytes in order, in pieces of any size. A piece may be overwritten once the next is asked for. */
export type Chunks = AsyncIterable<Buffer>;

/** A file that can be read from its start any number of times. */
export type Source = () => Chunks;

/** Looks at the start of a stream, and gives back the whole stream. `head` is shorter than asked only if that is all. */
export async function peek(chunks: Chunks, size: number): Promise<{ head: Buffer; chunks: Chunks }> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Buffer[] = [];
  for (let length = 0; length < size;) {
    const next = await iterator.next();
    if (next.done) break;
    length += next.value.length;
    taken.push(length < size ? Buffer.from(next.value) : next.value);
  }
  const head = Buffer.concat(
    taken,
    Math.min(
      size,
      taken.reduce((sum, chunk) => sum + chunk.length, 0),
    ),
  );
  async function* again(): AsyncGenerator<Buffer> {
    try {
      yield* taken;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: again() };
}

/** Bounds what one step has to hold at a time. */
export async function* inPiecesOf(size: number, chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += size) yield chunk.subarray(at, at + size);
  }
}

export function startsWith(head: Buffer, signature: string): boolean {
  return head.toString('latin1', 0, signature.length) === signature;
}
