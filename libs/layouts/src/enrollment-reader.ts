import { toUtf8, unpack, Unreadable, type Chunks } from '@cler/decoding';
import { formatCount, type LayoutTable, type Side } from '@cler/fehb';
import { CanonicalForm, isBlank, type LineSpan } from './canonical-form';
import { withoutControls } from './characters';
import { LINE_MARKS, type DetailBatch } from './detail-batch';
import { DETAIL_LAYOUTS, type ControlRecord, type DetailFieldName, type Header } from './enrollment-layouts';
import type { Layout } from './layout';
import { FILE_LIMITS } from './limits';
import { BATCH_LINES, LineSplitter, type Selection } from './line-splitter';
import { describeFirstLine, refusingOtherFormats } from './other-formats';
import { layoutOf } from './own-layout';
import { readControl } from './read-line';
import { describeTraits, type Traits } from './traits';
import { withLineBreaks } from './unbroken';

/** Gives a submitter's own layout, or null where it sends the standard one. */
export type LayoutFinder = (side: Side, submitter: string) => LayoutTable | null;

const SPARE_BYTES = BATCH_LINES * DETAIL_LAYOUTS.payroll.length * 4;
const LOWER_CASE_BIT = 0x20;
const LETTER_D = 0x64;
// A stray line that merely starts with the letter, such as "FILE CONTINUES", is no header or footer.
const HEADER = /^H[PC].{0,20}\d/i;
const FOOTER = /^F([PC].{0,20}\d|.{9}\d{8})/i;

/**
 * Reads one enrollment file from start to end, however it was saved. No content makes it throw: what stops the reading
 * is told in `obstacle`. Call `readHeader`, then `readDetails` or `close`.
 */
export class EnrollmentReader {
  header: Header | null = null;
  /** Known even where the rest of the header is not readable. */
  side: Side | null = null;
  footer: ControlRecord | null = null;
  lineAfterFooter: number | null = null;
  /** The last line that was read and is not empty. */
  lastLine = 0;
  obstacle: string | null = null;
  readonly traits: Traits = new Set();

  private readonly splitter = new LineSplitter(SPARE_BYTES, this.traits);
  private readonly source: AsyncIterator<Buffer>;
  private readonly batches = this.split();
  /** The lines of the splitter's batch that are still to be read. */
  private next = 0;
  private count = 0;
  private shortestLine: number = FILE_LIMITS.lineBytes;

  constructor(
    chunks: Chunks,
    private readonly findLayout: LayoutFinder = () => null,
  ) {
    this.source = chunks[Symbol.asyncIterator]();
  }

  /** How the file was saved, in words, as far as it has been read. */
  get detected(): string {
    return this.header ? describeTraits(this.traits) : '';
  }

  /** For a `Selection` of this file, once it has been read. It is 0 where a line's reading can depend on earlier lines. */
  get stride(): number {
    return this.traits.has('paddedByBytes') || this.traits.has('windows1252') ? 0 : this.shortestLine;
  }

  private layoutFor({ side, submitter }: Pick<Header, 'side' | 'submitter'>): Layout<DetailFieldName> {
    return layoutOf(side, this.findLayout(side, submitter));
  }

  async readHeader(): Promise<Header | null> {
    while (this.next < this.count || (await this.advance())) {
      const line = this.splitter.lines[this.next]!;
      const text = this.textAt(this.next++);
      if (text.trim() === '') continue;
      const control = readControl(text, line);
      this.lastLine = line;
      this.side = /^H/i.test(text) ? control.side : null;
      if (this.side && HEADER.test(text)) this.header = { ...control, side: this.side };
      else this.obstacle = `Line ${formatCount(line)}: ${describeFirstLine(text)}`;
      return this.header;
    }
    this.obstacle ??= 'The file is empty. Send a header, the details and a footer.';
    return null;
  }

  /** With a selection, the batches hold those lines and maybe others. */
  async *readDetails(selection?: Selection): AsyncGenerator<DetailBatch> {
    try {
      if (!this.header) return;
      const { side } = this.header;
      const { bytes, starts, ends, lines } = this.splitter;
      const layout = this.layoutFor(this.header);
      if (layout !== DETAIL_LAYOUTS[side]) this.traits.add('ownLayout');
      if (selection) this.splitter.select(selection);
      const form = new CanonicalForm(side, layout, bytes, this.traits);
      const batch = { side, count: 0, bytes, starts, ends, lines, marks: new Uint8Array(BATCH_LINES) };
      do {
        this.fill(batch, form);
        if (batch.count > 0) yield batch;
      } while (this.lineAfterFooter === null && (await this.advance()));
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    await this.batches.return(undefined);
    await this.source.return?.();
  }

  private async *split(): AsyncGenerator<number> {
    const detailLengthOf = (text: string): number => {
      const { side, submitter } = readControl(text, 1);
      return this.layoutFor({ side: side ?? 'payroll', submitter }).length;
    };
    try {
      const unpacked = await unpack({ [Symbol.asyncIterator]: () => this.source }, this.traits);
      const text = await toUtf8(await refusingOtherFormats(unpacked), this.traits);
      yield* this.splitter.split(await withLineBreaks(text, detailLengthOf, this.traits));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.obstacle = error.message;
    }
  }

  private async advance(): Promise<boolean> {
    const batch = await this.batches.next();
    this.next = 0;
    this.count = batch.done ? 0 : batch.value;
    return !batch.done;
  }

  private textAt(index: number): string {
    const { bytes, starts, ends } = this.splitter;
    return withoutControls(bytes.toString('utf8', starts[index], ends[index]));
  }

  /** The details take the places of the splitter's lines, closing up where one is no detail. */
  private fill(batch: DetailBatch, form: CanonicalForm): void {
    const { bytes, starts, ends, lines, beyondAscii, spareStart } = this.splitter;
    const span: LineSpan = { start: 0, end: 0, marks: 0 };
    let count = 0;
    form.beginBatch(spareStart);
    for (let index = this.next; index < this.count && this.lineAfterFooter === null; index++) {
      span.start = starts[index]!;
      span.end = ends[index]!;
      span.marks = (bytes[span.start]! | LOWER_CASE_BIT) === LETTER_D ? 0 : LINE_MARKS.noDetail;
      if ((span.marks !== 0 || this.footer) && !this.countsAsDetail(index)) continue;
      // Empty lines that were left out before it are shorter still.
      if (lines[index] !== this.lastLine + 1) this.shortestLine = 0;
      else if (span.marks === 0) this.shortestLine = Math.min(this.shortestLine, span.end - span.start);
      form.apply(span, beyondAscii[index] === 1);
      starts[count] = span.start;
      ends[count] = span.end;
      lines[count] = this.lastLine = lines[index]!;
      batch.marks[count++] = span.marks;
    }
    batch.count = count;
  }

  private countsAsDetail(index: number): boolean {
    const { bytes, starts, ends, lines } = this.splitter;
    if (isBlank(bytes, starts[index]!, ends[index]!)) return false;
    const text = this.textAt(index);
    if (text.trim() === '') return false;
    if (this.footer) this.lineAfterFooter = lines[index]!;
    else if (FOOTER.test(text)) this.footer = readControl(text, lines[index]!);
    return !this.footer;
  }
}
