import type { Chunks } from './chunks';
import { Damaged } from './unreadable';

/** Takes bytes from a stream in the amounts that a binary format calls for. */
export class ByteReader {
  private readonly source: AsyncIterator<Buffer>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(
    chunks: Chunks,
    public position = 0,
  ) {
    this.source = chunks[Symbol.asyncIterator]();
  }

  /** What is at hand, which is nothing only at the end. It may be overwritten by the next call. */
  async some(most: number): Promise<Buffer> {
    while (this.unread.length === 0) {
      const next = await this.source.next();
      if (next.done) break;
      this.unread = next.value;
    }
    const bytes = this.unread.subarray(0, most);
    this.unread = this.unread.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  async *pieces(count: number, pieceSize = count): AsyncGenerator<Buffer> {
    for (let left = count; left > 0;) {
      const piece = await this.some(Math.min(left, pieceSize));
      if (piece.length === 0) throw new Damaged();
      left -= piece.length;
      yield piece;
    }
  }

  async exactly(count: number): Promise<Buffer> {
    const bytes = Buffer.alloc(count);
    let filled = 0;
    for await (const piece of this.pieces(count)) filled += piece.copy(bytes, filled);
    return bytes;
  }

  /** Stops at the end, if that comes first. */
  async skipTo(position: number): Promise<void> {
    while (this.position < position && (await this.some(position - this.position)).length > 0);
  }

  giveBack(bytes: Buffer): void {
    this.unread = Buffer.concat([bytes, this.unread]);
    this.position -= bytes.length;
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }
}
