import {
  compactDay,
  planYearOf,
  Refusal,
  type Cents,
  type Day,
  type EnrollmentRecord,
  type Quarter,
  type Side,
} from '@cler/fehb';
import { charactersOf, fit, withoutControls } from './characters';
import { CONTROL_LAYOUT, DETAIL_LAYOUTS, SIDE_LETTERS } from './enrollment-layouts';
import type { Field, Layout } from './layout';
import { PAY_PERIOD_MARK } from './pay-period-header';

export type FieldValue = string | number | null | undefined;

/** What a header and its footer say about their file. */
export interface FileHeading {
  side: Side;
  submitter: string;
  quarter: Quarter;
  asOfDate: Day;
  processingCode: 'I' | 'A' | 'R';
  isPayPeriod?: boolean;
}

export interface FileTotals {
  count: number;
  total: Cents;
}

const BEYOND_ASCII = /[^ -~]/;
// It would join the last letter of the field before it, and so shift the rest of the line.
const LEADING_MARK = /^[\p{M}\u1160-\u11ff]+/u;

const FILLINGS: string[] = [];
const fillingOf = (length: number): string => (FILLINGS[length] ??= ' '.repeat(length));

function writeNumber(value: number, length: number): string {
  return value < 0 ? `-${String(-value).padStart(length - 1, '0')}` : String(value).padStart(length, '0');
}

function writeField({ label, kind, length }: Field, value: FieldValue): string {
  let text = typeof value === 'number' ? writeNumber(value, length) : (value ?? '');
  if (text.length <= length && (text === '' || !BEYOND_ASCII.test(text))) return text + fillingOf(length - text.length);
  text = withoutControls(text).normalize('NFC').replace(LEADING_MARK, '');
  if (kind !== 'text' && charactersOf(text).length > length)
    throw new Refusal('invalid', `The ${label} does not fit its ${length} positions. Shorten or correct it.`);
  return fit(text, length);
}

/**
 * One line without its ending. A control character becomes a space and long text is cut. Any other value that does not
 * fit is refused, since a cut id is another id.
 */
export function writeLine<Name extends string>(
  layout: Layout<Name>,
  values: Partial<Record<Name, FieldValue>>,
): string {
  let line = '';
  for (const field of layout.fields) line += writeField(field, values[field.name]);
  return line;
}

export function writeDetail(side: Side, record: EnrollmentRecord): string {
  let line = '';
  for (const field of DETAIL_LAYOUTS[side].fields)
    line += field.name === 'recordType' ? 'D' : writeField(field, record[field.name]);
  return line;
}

function writeControl(recordType: string, heading: FileHeading, totals?: FileTotals): string {
  return writeLine(CONTROL_LAYOUT, {
    ...heading,
    recordType,
    side: SIDE_LETTERS[heading.side],
    asOfDate: compactDay(heading.asOfDate),
    year: planYearOf(heading.quarter),
    quarter: heading.quarter.slice(-1),
    count: totals?.count,
    total: heading.side === 'payroll' ? totals?.total : null,
  });
}

export function writeHeader(heading: FileHeading, totals?: FileTotals): string {
  return writeControl('H', heading, totals) + (heading.isPayPeriod ? PAY_PERIOD_MARK : '');
}

export function writeFooter(heading: FileHeading, totals: FileTotals): string {
  return writeControl('F', heading, totals);
}

/** A whole, balanced file, a line at a time with its ending. */
export function* writeEnrollmentFile(heading: FileHeading, records: Iterable<EnrollmentRecord>): Generator<string> {
  const totals = { count: 0, total: 0 };
  yield `${writeHeader(heading)}\n`;
  for (const record of records) {
    totals.count += 1;
    totals.total += record.amount ?? 0;
    yield `${writeDetail(heading.side, record)}\n`;
  }
  yield `${writeFooter(heading, totals)}\n`;
}
