import { SIDES, type Cents, type EnrollmentRecord, type Side } from '@cler/fehb';
import { charactersOf, cut, type Characters } from './characters';
import { CONTROL_LAYOUT, DETAIL_LAYOUTS, SIDE_LETTERS, type ControlRecord } from './enrollment-layouts';
import type { Field, Layout } from './layout';
import { hasPayPeriodMark, payPeriodHeading } from './pay-period-header';

const SPACE = 0x20;
const ZERO = 0x30;
const LOWER_A = 0x61;
const ALL_ZEROS = /^0+$/;
// COBOL writes the sign into the last digit: 0 to 9 as these when positive, then as these when negative.
const OVERPUNCHED_DIGITS = '{ABCDEFGHI}JKLMNOPQR';

/** Null where the text is blank or no amount. */
export function readAmount(text: string): Cents | null {
  if (/^[+-]?\d+$/.test(text)) return Number(text) || 0;
  if (!/^\d+[{}A-R]$/.test(text)) return null;
  const punch = OVERPUNCHED_DIGITS.indexOf(text.slice(-1));
  const size = Number(text.slice(0, -1)) * 10 + (punch % 10);
  return punch < 10 ? size : 0 - size;
}

function trimmedCut(line: Characters, from: number, to: number): string {
  if (typeof line !== 'string') return cut(line, from, to).trim();
  while (to > from && line.charCodeAt(to - 1) === SPACE) to--;
  while (from < to && line.charCodeAt(from) === SPACE) from++;
  return to === from ? '' : line.slice(from, to);
}

function readField(line: Characters, field: Field | undefined): string {
  if (!field) return '';
  const { start, length, kind } = field;
  const text = trimmedCut(line, start - 1, Math.min(start - 1 + length, line.length));
  if (text === '' || kind === 'text') return text;
  // One loop over a few characters is far quicker than a pattern and a change of case for each field.
  let highest = 0;
  for (let at = 0; at < text.length; at++) highest = Math.max(highest, text.charCodeAt(at));
  if (highest === ZERO && (kind === 'id' || kind === 'ssn' || kind === 'date') && ALL_ZEROS.test(text)) return '';
  return highest < LOWER_A ? text : text.toUpperCase();
}

function byName<Name extends string>(layout: Layout<Name>): Partial<Record<Name, Field>> {
  return Object.fromEntries(layout.fields.map((field) => [field.name, field])) as Record<Name, Field<Name>>;
}

const CONTROL_FIELDS = byName(CONTROL_LAYOUT);
const DETAIL_FIELDS = { payroll: byName(DETAIL_LAYOUTS.payroll), carrier: byName(DETAIL_LAYOUTS.carrier) };

/** Reads a line of the standard layout, such as a canonical line of a batch. */
export function readDetail(side: Side, text: string): EnrollmentRecord {
  const line = charactersOf(text);
  const fields = DETAIL_FIELDS[side];
  // Spelled out, because a literal is built several times faster than an object filled in a loop.
  return {
    payrollOffice: readField(line, fields.payrollOffice),
    ssn: readField(line, fields.ssn),
    annuitantSsn: readField(line, fields.annuitantSsn),
    pseudoSsn: readField(line, fields.pseudoSsn),
    payrollId: readField(line, fields.payrollId),
    carrierId: readField(line, fields.carrierId),
    firstName: readField(line, fields.firstName),
    middleName: readField(line, fields.middleName),
    lastName: readField(line, fields.lastName),
    enrollmentCode: readField(line, fields.enrollmentCode),
    effectiveDate: readField(line, fields.effectiveDate),
    amount: fields.amount ? readAmount(readField(line, fields.amount)) : null,
    agency: readField(line, fields.agency),
    poi: readField(line, fields.poi),
    use1: readField(line, fields.use1),
    use2: readField(line, fields.use2),
    use3: readField(line, fields.use3),
  };
}

function readFigure(text: string, figure: number | null): ControlRecord['count'] {
  return text === '' ? 'blank' : (figure ?? 'unreadable');
}

export function readControl(text: string, line: number): ControlRecord {
  const read = (name: keyof typeof CONTROL_FIELDS): string => readField(text, CONTROL_FIELDS[name]);
  const count = readAmount(read('count'));
  return {
    line,
    side: SIDES.find((side) => SIDE_LETTERS[side] === read('side')) ?? null,
    submitter: read('submitter'),
    asOfDate: read('asOfDate'),
    quarter: `${read('year')}Q${read('quarter')}`,
    processingCode: read('processingCode') || 'I',
    count: readFigure(read('count'), count !== null && count >= 0 ? count : null),
    total: readFigure(read('total'), readAmount(read('total'))),
    ...(hasPayPeriodMark(text) && payPeriodHeading(read('asOfDate'))),
  };
}
