import type { Chunks, Source } from '@cler/decoding';
import { formatCount, type LayoutTable, type Side, type Submitter } from '@cler/fehb';
import { CanonicalForm, type LineSpan } from './canonical-form';
import { LINE_MARKS, type DetailBatch } from './detail-batch';
import type { DetailReader } from './detail-reader';
import type { ControlRecord, Header } from './enrollment-layouts';
import { FileLines } from './file-lines';
import { BATCH_LINES } from './line-splitter';
import {
  beginsAs,
  completeHeading,
  controlTableOf,
  controlValuesOf,
  isFooter,
  isHeader,
  NO_VALUES,
  type ControlValues,
  type KnownHeading,
} from './own-controls';
import { layoutOf, markOf } from './own-layout';
import { ownLines } from './own-lines';
import { spelledOutLayout } from './packed-decimals';
import { hasPayPeriodMark } from './pay-period-header';
import { describeTraits, type Traits } from './traits';

/** A submitter, with the layout that its file is read by. */
export interface LayoutOwner extends Pick<Submitter, 'id' | 'ediId'> {
  side: Side;
  table: LayoutTable;
}

const HEADING_FIELDS = ['submitter', 'asOf', 'year', 'quarter', 'processingCode'];

function submitterOf({ submitter }: ControlValues, { id, ediId }: LayoutOwner): string {
  return submitter === undefined || submitter === ediId ? id : submitter;
}

/**
 * Tries a layout on the start of a file, unpacked. Null where the first line is not its header; otherwise the
 * submitter that the header names, or '' if it has no such field.
 */
export async function tryHeader(head: Chunks, owner: LayoutOwner): Promise<string | null> {
  const table = spelledOutLayout(owner.table);
  let text = '';
  for await (const chunk of await ownLines(head, owner, new Set(), () => undefined)) text += chunk.toString();
  const line =
    text
      .split(/[\r\n]+/)
      .find((each) => each.trim() !== '')
      ?.replace(/^\f/, '') ?? '';
  const header = controlTableOf(table, 'header');
  if (!header || !isHeader(line, table)) return null;
  return header.fields.submitter ? submitterOf(controlValuesOf(line, header), owner) : '';
}

/** Reads a file in a layout with its own header, footer or marks. Its nth detail is line n + 1, wherever it stands. */
export class OwnLayoutReader implements DetailReader {
  readonly stride = 0;
  readonly side: Side;
  footer: ControlRecord | null = null;
  lineAfterFooter: number | null = null;
  lastLine = 0;
  /** For each detail of the latest batch, its line in the file. */
  readonly sentLines = new Uint32Array(BATCH_LINES);

  private readonly table: LayoutTable;
  private readonly lines: FileLines;
  private header: Header | null = null;
  private heading = NO_VALUES;
  private footerValues = NO_VALUES;
  private details = 0;

  constructor(
    private readonly source: Source,
    private readonly owner: LayoutOwner,
    private readonly known: KnownHeading,
  ) {
    this.side = owner.side;
    this.table = spelledOutLayout(owner.table);
    this.lines = new FileLines(source(), (unpacked, traits, onDamage) => ownLines(unpacked, owner, traits, onDamage));
    this.lines.traits.add('ownLayout');
  }

  get obstacle(): string | null {
    return this.lines.obstacle;
  }

  get traits(): Traits {
    return this.lines.traits;
  }

  get detected(): string {
    return describeTraits(this.lines.traits);
  }

  async readHeader(): Promise<Header | null> {
    if (!(await this.readFirstLine())) return null;
    this.heading = { ...(await this.headingInFooter()), ...this.heading };
    return (this.header = this.controlOf(this.heading, this.table.header === null ? 0 : this.lastLine));
  }

  async *readDetails(): AsyncGenerator<DetailBatch> {
    try {
      if (!this.header) return;
      const { side, owner, table, lines } = this;
      const { bytes, starts, ends, lines: numbers } = lines.splitter;
      const form = new CanonicalForm(side, layoutOf(side, table), bytes, lines.traits, owner.id);
      const batch = { side, count: 0, bytes, starts, ends, lines: numbers, marks: new Uint8Array(BATCH_LINES) };
      do {
        this.fill(batch, form);
        if (batch.count > 0) yield batch;
      } while (this.lineAfterFooter === null && (await lines.advance()));
      if (table.footer === null) this.footer = { ...this.header, ...NO_VALUES, line: this.lastLine };
    } finally {
      await this.close();
    }
  }

  close(): Promise<void> {
    return this.lines.close();
  }

  private async readFirstLine(): Promise<boolean> {
    const { lines, table } = this;
    const first = await lines.peek();
    const header = controlTableOf(table, 'header');
    if (!first) lines.obstacle ??= 'The file is empty. Send it again with its records.';
    else if (header && !isHeader(first.text, table))
      lines.obstacle = `Line ${formatCount(first.line)}: this is no header record. In the layout of ${this.owner.id}, the header begins with ${markOf(table, 'header')}. Put it first, or change the layout.`;
    else {
      this.lastLine = first.line;
      if (header) this.heading = controlValuesOf(lines.textAt(lines.next++), header);
      if (table.header === undefined) this.heading.isPayPeriod = hasPayPeriodMark(first.text);
      return true;
    }
    return false;
  }

  /** Where only the footer says whose file it is or for when, the file must be read to its end first. */
  private async headingInFooter(): Promise<ControlValues> {
    const names = Object.keys(this.table.footer?.fields ?? {});
    if (!names.some((name) => HEADING_FIELDS.includes(name) && !(name in this.heading))) return NO_VALUES;
    const ahead = new OwnLayoutReader(this.source, this.owner, this.known);
    try {
      if (await ahead.readFirstLine())
        do {
          for (const { lines } = ahead; lines.next < lines.count; lines.next++) ahead.marksOf(lines.next);
        } while (!ahead.footer && (await ahead.lines.advance()));
      return ahead.footerValues;
    } finally {
      await ahead.close();
    }
  }

  private controlOf(values: ControlValues, line: number): Header {
    return {
      line,
      side: this.side,
      submitter: submitterOf(values, this.owner),
      ...completeHeading(values, this.known),
    };
  }

  /** The details take the places of the splitter's lines, closing up where one is no detail. */
  private fill(batch: DetailBatch, form: CanonicalForm): void {
    const { splitter, next, count } = this.lines;
    const { starts, ends, lines, beyondAscii } = splitter;
    batch.count = 0;
    form.beginBatch(splitter.spareStart);
    for (let index = next; index < count && this.lineAfterFooter === null; index++) {
      const marks = this.marksOf(index);
      if (marks === null) continue;
      const span: LineSpan = { start: starts[index]!, end: ends[index]!, marks };
      form.apply(span, beyondAscii[index] === 1);
      const at = batch.count++;
      this.sentLines[at] = this.lastLine = lines[index]!;
      [starts[at], ends[at], lines[at], batch.marks[at]] = [span.start, span.end, ++this.details + 1, span.marks];
    }
  }

  /** Null for a line that does not count as a detail. */
  private marksOf(index: number): number | null {
    const { table } = this;
    const [text, line] = [this.lines.textAt(index), this.lines.splitter.lines[index]!];
    if (text.trim() === '') return null;
    if (this.footer) this.lineAfterFooter ??= line;
    else if (isFooter(text, table)) {
      this.footerValues = controlValuesOf(text, controlTableOf(table, 'footer')!);
      this.footer = this.controlOf({ ...this.heading, ...this.footerValues }, line);
    } else return beginsAs(text, markOf(table, 'detail')) ? 0 : LINE_MARKS.noDetail;
    return null;
  }
}
