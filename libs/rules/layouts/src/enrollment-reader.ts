import { toUtf8, type Chunks } from '@cler/decoding';
import { formatCount, type LayoutTable, type Side } from '@cler/fehb';
import { CanonicalForm, isBlank, type LineSpan } from './canonical-form';
import { withoutDescriptorWords } from './descriptor-words';
import { LINE_MARKS, type DetailBatch } from './detail-batch';
import type { DetailReader } from './detail-reader';
import {
  DETAIL_LAYOUTS,
  STANDARD_FOOTER,
  STANDARD_HEADER,
  type ControlRecord,
  type DetailFieldName,
  type Header,
} from './enrollment-layouts';
import { FileLines } from './file-lines';
import type { Layout } from './layout';
import { FILE_LIMITS } from './limits';
import { BATCH_LINES, type Selection } from './line-splitter';
import { describeFirstLine, refusingOtherFormats } from './other-formats';
import { layoutOf, movesOnlyFields } from './own-layout';
import { readControl } from './read-line';
import { describeTraits, type Traits } from './traits';
import { withLineBreaks } from './unbroken';

/** Gives a submitter's own layout, or null where it sends the standard one. */
export type LayoutFinder = (side: Side, submitter: string) => LayoutTable | null;

const LOWER_CASE_BIT = 0x20;
const LETTER_D = 0x64;

/** Reads an enrollment file with the standard header, footer and marks, however it was saved. */
export class EnrollmentReader implements DetailReader {
  header: Header | null = null;
  side: Side | null = null;
  footer: ControlRecord | null = null;
  lineAfterFooter: number | null = null;
  lastLine = 0;

  private readonly lines: FileLines;
  private shortestLine: number = FILE_LIMITS.lineBytes;

  constructor(
    chunks: Chunks,
    private readonly findLayout: LayoutFinder = () => null,
  ) {
    const detailLengthOf = (header: string): number => {
      const { side, submitter } = readControl(header, 1);
      return this.layoutFor({ side: side ?? 'payroll', submitter }).length;
    };
    this.lines = new FileLines(chunks, async (unpacked, traits, onDamage) => {
      const records = await withoutDescriptorWords(await refusingOtherFormats(unpacked), traits, onDamage);
      return withLineBreaks(await toUtf8(records, traits), detailLengthOf, traits, onDamage);
    });
  }

  get traits(): Traits {
    return this.lines.traits;
  }

  get obstacle(): string | null {
    return this.lines.obstacle;
  }

  get detected(): string {
    return this.header ? describeTraits(this.traits) : '';
  }

  /** Where padding or encoding was told line by line, a line's reading can depend on earlier lines. */
  get stride(): number {
    return this.traits.has('paddedByBytes') || this.traits.has('windows1252') ? 0 : this.shortestLine;
  }

  private layoutFor({ side, submitter }: Pick<Header, 'side' | 'submitter'>): Layout<DetailFieldName> {
    const table = this.findLayout(side, submitter);
    return layoutOf(side, table && movesOnlyFields(table) ? table : null);
  }

  async readHeader(): Promise<Header | null> {
    const first = await this.lines.peek();
    if (!first) {
      this.lines.obstacle ??= 'The file is empty. Send a header, the details and a footer.';
      return null;
    }
    const { text, line } = first;
    const control = readControl(text, line);
    this.lines.next++;
    this.lastLine = line;
    this.side = /^H/i.test(text) ? control.side : null;
    if (this.side && STANDARD_HEADER.test(text)) this.header = { ...control, side: this.side };
    else this.lines.obstacle = `Line ${formatCount(line)}: ${describeFirstLine(text)}`;
    return this.header;
  }

  async *readDetails(selection?: Selection): AsyncGenerator<DetailBatch> {
    try {
      if (!this.header) return;
      const { side, submitter } = this.header;
      const { splitter } = this.lines;
      const { bytes, starts, ends, lines } = splitter;
      const layout = this.layoutFor(this.header);
      if (layout !== DETAIL_LAYOUTS[side]) this.traits.add('ownLayout');
      if (selection) splitter.select(selection);
      const form = new CanonicalForm(side, layout, bytes, this.traits, submitter);
      const batch = { side, count: 0, bytes, starts, ends, lines, marks: new Uint8Array(BATCH_LINES) };
      do {
        this.fill(batch, form);
        if (batch.count > 0) yield batch;
      } while (this.lineAfterFooter === null && (await this.lines.advance()));
    } finally {
      await this.close();
    }
  }

  close(): Promise<void> {
    return this.lines.close();
  }

  /** The details take the places of the splitter's lines, closing up where one is no detail. */
  private fill(batch: DetailBatch, form: CanonicalForm): void {
    const { splitter, next, count: found } = this.lines;
    const { bytes, starts, ends, lines, beyondAscii, spareStart } = splitter;
    const span: LineSpan = { start: 0, end: 0, marks: 0 };
    let count = 0;
    form.beginBatch(spareStart);
    for (let index = next; index < found && this.lineAfterFooter === null; index++) {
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
    const { bytes, starts, ends, lines } = this.lines.splitter;
    if (isBlank(bytes, starts[index]!, ends[index]!)) return false;
    const text = this.lines.textAt(index);
    if (text.trim() === '') return false;
    if (this.footer) this.lineAfterFooter = lines[index]!;
    else if (STANDARD_FOOTER.test(text)) this.footer = readControl(text, lines[index]!);
    return !this.footer;
  }
}
