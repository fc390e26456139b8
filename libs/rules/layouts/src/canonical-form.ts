import type { Side } from '@cler/fehb';
import { fit, withoutControls } from './characters';
import { LINE_MARKS } from './detail-batch';
import { DETAIL_LAYOUTS, type DetailFieldName } from './enrollment-layouts';
import { readDate, readNumber } from './field-formats';
import { fieldOf, type Field, type Layout } from './layout';
import { bestReading, textOf } from './readings';
import type { Traits } from './traits';

const SPACE = 0x20;
const FULL_NAME_MARKS: Partial<Record<DetailFieldName, number>> = {
  firstName: LINE_MARKS.firstNameFull,
  lastName: LINE_MARKS.lastNameFull,
};

/** A line's place in the buffer, which the canonical form may move, and its marks. */
export interface LineSpan {
  start: number;
  end: number;
  marks: number;
}

export function isBlank(bytes: Uint8Array, from: number, to: number): boolean {
  while (from < to && bytes[from] === SPACE) from++;
  return from >= to;
}

/** An amount from a field of another width or format. One that is unreadable or too large is left blank. */
function resizeAmount(text: string, { format }: Field, length: number): string {
  const amount = readNumber(text, format);
  if (amount === null) return '';
  const digits = (amount < 0 ? '-' : '') + String(Math.abs(amount)).padStart(length - (amount < 0 ? 1 : 0), '0');
  return digits.length > length ? '' : digits;
}

function standardText(text: string, sent: Field, { kind, length }: Field): string {
  if (kind === 'amount' && (sent.length !== length || sent.format)) return resizeAmount(text, sent, length);
  return kind === 'date' && sent.format ? readDate(text, sent.format) : text.normalize('NFC');
}

/** Brings the details of one file into canonical form. Most are in it already; the rest are rewritten into spare room. */
export class CanonicalForm {
  private readonly standard: Layout<DetailFieldName>;
  private readonly sentFields: (Field | undefined)[];
  private readonly codeOffset: number;
  // Buffer's own fill checks its arguments at a cost that shows over millions of lines.
  private readonly plainBytes: Uint8Array;
  /** An office whose layout has no payroll office means itself. */
  private readonly ownOffice: string;
  private spare = 0;

  constructor(
    side: Side,
    private readonly sent: Layout<DetailFieldName>,
    private readonly bytes: Buffer,
    private readonly traits: Traits,
    submitter: string,
  ) {
    this.ownOffice = side === 'payroll' ? submitter : '';
    this.standard = DETAIL_LAYOUTS[side];
    this.sentFields = this.standard.fields.map(({ name }) => sent.fields.find((field) => field.name === name));
    this.codeOffset = fieldOf(this.standard, 'enrollmentCode').start - 1;
    this.plainBytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  beginBatch(spareStart: number): void {
    this.spare = spareStart;
  }

  apply(line: LineSpan, beyondAscii: boolean): void {
    if (this.sent !== this.standard || (beyondAscii && !this.isCanonicalLatin(line))) this.rewrite(line);
    else if (beyondAscii) this.traits.add('utf8');
    else if (line.end - line.start !== this.standard.length) this.resize(line);
  }

  private resize(line: LineSpan): void {
    const { start, end } = line;
    const { length } = this.standard;
    if (end - start > length) {
      line.end = start + length;
      if (isBlank(this.bytes, line.end, end)) this.traits.add('overPadded');
      else line.marks |= LINE_MARKS.textPastEnd;
      return;
    }
    if (line.marks === 0) this.traits.add('trimmed');
    line.start = this.spare;
    line.end = this.spare += length;
    this.plainBytes.copyWithin(line.start, start, end).fill(SPACE, line.start + end - start, line.end);
  }

  /** The usual line with accents: composed Latin letters, padded by characters, its code plainly where it belongs. */
  private isCanonicalLatin({ start, end }: LineSpan): boolean {
    const { bytes } = this;
    let extra = 0;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (byte < 0x80) continue;
      if (byte < 0xc3 || byte > 0xc5 || (bytes[++at]! & 0xc0) !== 0x80) return false;
      if (at - start - ++extra >= this.codeOffset) return false;
    }
    const code = start + extra + this.codeOffset;
    return end - start - extra === this.standard.length && bytes[code - 1] === SPACE && bytes[code] !== SPACE;
  }

  private absentText(name: DetailFieldName, { marks }: LineSpan): string {
    if (name === 'recordType') return marks & LINE_MARKS.noDetail ? '?' : 'D';
    return name === 'payrollOffice' ? this.ownOffice : '';
  }

  private rewrite(line: LineSpan): void {
    const reading = bestReading(this.bytes.subarray(line.start, line.end), this.sent, this.traits);
    for (const trait of reading.traits) this.traits.add(trait);
    if (withoutControls(reading.text(this.sent.length)).trim() !== '') line.marks |= LINE_MARKS.textPastEnd;
    let canonical = '';
    this.standard.fields.forEach((field, index) => {
      const { name, length } = field;
      const sent = this.sentFields[index];
      const text = sent ? textOf(reading, sent) : this.absentText(name, line);
      const mark = FULL_NAME_MARKS[name];
      if (sent && mark && reading.sizeOf(text.trimEnd()) >= Math.min(sent.length, length) - 1) line.marks |= mark;
      canonical += fit(sent ? standardText(text, sent, field) : text, length);
    });
    line.start = this.spare;
    line.end = this.spare += this.bytes.write(withoutControls(canonical), this.spare);
  }
}
