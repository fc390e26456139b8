import { unpack, Unreadable, type Chunks } from '@cler/decoding';
import { withoutControls } from './characters';
import { DETAIL_LAYOUTS } from './enrollment-layouts';
import { BATCH_LINES, LineSplitter } from './line-splitter';
import { LONGEST_CHARACTER, type DamageListener } from './records';
import type { Traits } from './traits';

/** Turns a file's unpacked bytes into UTF-8 or Windows-1252 with a record on each line. */
export type LineMaker = (unpacked: Chunks, traits: Traits, onDamage: DamageListener) => Promise<Chunks>;

const SPARE_BYTES = BATCH_LINES * DETAIL_LAYOUTS.payroll.length * LONGEST_CHARACTER;

/** The lines of a fixed-width file, a batch at a time. What stops the reading is told in `obstacle`. */
export class FileLines {
  obstacle: string | null = null;
  readonly traits: Traits = new Set();
  readonly splitter = new LineSplitter(SPARE_BYTES, this.traits);
  /** The lines of the splitter's batch from `next` up to `count` are still to be read. */
  next = 0;
  count = 0;

  private readonly source: AsyncIterator<Buffer>;
  private readonly batches: AsyncGenerator<number>;

  constructor(chunks: Chunks, makeLines: LineMaker) {
    this.source = chunks[Symbol.asyncIterator]();
    this.batches = this.split(makeLines);
  }

  /** Moves to the next line that is not blank, and leaves it still to be read. */
  async peek(): Promise<{ text: string; line: number } | null> {
    for (; this.next < this.count || (await this.advance()); this.next++) {
      const text = this.textAt(this.next);
      if (text.trim() !== '') return { text, line: this.splitter.lines[this.next]! };
    }
    return null;
  }

  async advance(): Promise<boolean> {
    const batch = await this.batches.next();
    this.next = 0;
    this.count = batch.done ? 0 : batch.value;
    return !batch.done;
  }

  textAt(index: number): string {
    const { bytes, starts, ends } = this.splitter;
    return withoutControls(bytes.toString('utf8', starts[index], ends[index]));
  }

  async close(): Promise<void> {
    await this.batches.return(undefined);
    await this.source.return?.();
    this.splitter.release();
  }

  private async *split(makeLines: LineMaker): AsyncGenerator<number> {
    try {
      const unpacked = await unpack({ [Symbol.asyncIterator]: () => this.source }, this.traits);
      yield* this.splitter.split(await makeLines(unpacked, this.traits, (message) => (this.obstacle = message)));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.obstacle = error.message;
    }
  }
}
