import { Reference, type ReferenceData } from '@cler/fehb';
import { DETAIL_LAYOUTS, type DetailBatch, type Selection } from '@cler/layouts';
import { sharedBytes, sharedWords } from '../columns/shared-arrays';
import { senderOf } from '../edit/edits';
import { FastPath } from '../edit/fast-path';
import { open, type Source } from '../source';
import { packLine } from './packed-lines';

/** Some details of a file, as canonical lines that are packed and laid end to end. */
export interface Excerpt {
  /** Their line numbers, which ascend. */
  lines: Int32Array;
  bytes: Uint8Array;
  /** Where each line ends, and so the next begins. */
  ends: Uint32Array;
  marks: Uint8Array;
  /** 1 where the line is known to pass every edit. */
  passes: Uint8Array;
}

/** Room is made for so many lines at first. They show how much the others will need. */
const FIRST_LINES = 200;

/** Gathers the selected lines from a file's batches. */
class ExcerptBuilder {
  private readonly ends: Uint32Array;
  private readonly marks: Uint8Array;
  private readonly passes: Uint8Array;
  private target: DataView;
  private taken = 0;
  private filled = 0;

  constructor(
    private readonly lines: Int32Array,
    lineLength: number,
    private readonly fastPath: FastPath | null,
  ) {
    const { length } = lines;
    [this.ends, this.marks, this.passes] = [sharedWords(length), sharedBytes(length), sharedBytes(length)];
    this.target = new DataView(sharedBytes(Math.min(length, FIRST_LINES) * lineLength).buffer);
  }

  get isComplete(): boolean {
    return this.taken === this.lines.length;
  }

  add(batch: DetailBatch): void {
    const view = new DataView(batch.bytes.buffer, batch.bytes.byteOffset, batch.bytes.length);
    for (let index = 0; index < batch.count && !this.isComplete; index++) {
      if (batch.lines[index] !== this.lines[this.taken]) continue;
      const start = batch.starts[index]!;
      const end = batch.ends[index]!;
      if (this.filled + end - start > this.target.byteLength) this.grow(this.filled + end - start);
      this.ends[this.taken] = this.filled = packLine(view, start, end, this.target, this.filled);
      this.marks[this.taken] = batch.marks[index]!;
      this.passes[this.taken++] = this.fastPath?.recognizes(batch, view, index) ? 1 : 0;
    }
  }

  finish(): Excerpt {
    if (!this.isComplete) throw new Error('A file no longer has the records that it had when it was scanned.');
    const { lines, target, ends, marks, passes } = this;
    return { lines, bytes: new Uint8Array(target.buffer), ends, marks, passes };
  }

  private grow(needed: number): void {
    const larger = sharedBytes((1.1 * this.lines.length * needed) / (this.taken + 1));
    larger.set(new Uint8Array(this.target.buffer));
    this.target = new DataView(larger.buffer);
  }
}

/** Reads a file again for the details on the selected lines. */
export async function readExcerpt(
  source: Source,
  data: ReferenceData | Reference,
  selection: Selection,
): Promise<Excerpt> {
  const reference = Reference.of(data);
  const { header, details } = await open(source, reference);
  const fastPath = header && new FastPath(senderOf(header, reference));
  const excerpt = new ExcerptBuilder(selection.lines, DETAIL_LAYOUTS[header?.side ?? 'payroll'].length, fastPath);
  for await (const batch of details(selection)) {
    excerpt.add(batch);
    if (excerpt.isComplete) break;
  }
  return excerpt.finish();
}
