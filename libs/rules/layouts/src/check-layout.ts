import {
  DATE_FORMATS,
  NUMBER_FORMATS,
  type ControlTable,
  type FieldPlace,
  type LayoutTable,
  type Problem,
  type Side,
} from '@cler/fehb';
import { DETAIL_LAYOUTS, type DetailFieldName } from './enrollment-layouts';
import { endOf, positionsOf, type Field, type FieldKind } from './layout';
import { FILE_LIMITS } from './limits';
import { markOf, type RecordKind } from './own-layout';

export type KnownField = Omit<Field, 'start'>;

export const REQUIRED_FIELDS: Record<Side, DetailFieldName[]> = {
  payroll: ['ssn', 'lastName', 'enrollmentCode', 'amount'],
  carrier: ['payrollOffice', 'ssn', 'firstName', 'lastName', 'enrollmentCode'],
};

/** What a submitter's own header or footer may have. Text may have any length. */
export const CONTROL_FIELDS: KnownField[] = [
  { name: 'submitter', label: 'submitter id', kind: 'text', length: 8 },
  { name: 'asOf', label: 'as-of date', kind: 'date', length: 8 },
  { name: 'year', label: 'year', kind: 'code', length: 4 },
  { name: 'quarter', label: 'quarter', kind: 'text', length: 1 },
  { name: 'processingCode', label: 'processing code', kind: 'code', length: 1 },
  { name: 'count', label: 'number of details', kind: 'count', length: 9 },
  { name: 'total', label: 'total amount', kind: 'amount', length: 13 },
];

const FORMATS: Partial<Record<FieldKind, readonly string[]>> = {
  date: DATE_FORMATS,
  amount: NUMBER_FORMATS,
  count: ['cents', 'packed'],
};

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isPositive = (value: unknown): value is number => Number.isInteger(value) && Number(value) > 0;

export function detailFieldsOf(side: Side): Field<DetailFieldName>[] {
  return DETAIL_LAYOUTS[side].fields.filter(({ name }) => name !== 'recordType');
}

/** Text may be any length, since it can be cut. An SSN, a date or a code of another length would be another value. */
function lengthFault({ name, kind, length: standard }: KnownField, { length, format }: FieldPlace): string | null {
  const exact = kind === 'date' && format ? format.length : standard;
  if (kind === 'text' || kind === 'amount' || kind === 'count' || length === exact) return null;
  if (kind === 'id' && name !== 'payrollOffice')
    return length < standard ? null : `Its length can be at most ${standard}.`;
  return `Its length must be ${exact}.`;
}

function formatFault({ kind }: KnownField, format: unknown): string | null {
  const formats = FORMATS[kind];
  if (format === undefined || formats?.includes(format as string)) return null;
  return formats ? `Its format must be one of ${formats.join(', ')}.` : 'Only a date or a number has a format.';
}

function placeFault(field: KnownField, place: unknown, mark: string, recordLength: number): string | null {
  if (!isObject(place) || !isPositive(place.start) || !isPositive(place.length))
    return 'Give its "start" and "length" as whole numbers from 1.';
  if (place.start <= mark.length)
    return `Position ${place.start} holds the record type, ${mark}. Move the field, or change what the record "begins" with.`;
  if (place.start + place.length - 1 > recordLength) return `It runs past the record's length of ${recordLength}.`;
  return formatFault(field, place.format) ?? lengthFault(field, place as unknown as FieldPlace);
}

function overlaps(path: string, places: Record<string, FieldPlace>): Problem[] {
  const inOrder = Object.entries(places).sort(([, a], [, b]) => a.start - b.start);
  return inOrder.flatMap(([name, { start }], index) => {
    const other = inOrder.slice(0, index).find(([, earlier]) => endOf(earlier) >= start);
    return other
      ? { where: `${path}fields.${name}`, message: `It overlaps ${other[0]} (${positionsOf(other[1])}).` }
      : [];
  });
}

/** Checks the three kinds of record of one layout, and gathers what is wrong with them. */
class LayoutCheck {
  readonly problems: Problem[] = [];

  constructor(
    private readonly side: Side,
    private readonly length: number,
  ) {}

  record(kind: RecordKind, { begins, fields = {} }: Record<string, unknown>): ControlTable {
    const path = kind === 'detail' ? '' : `${kind}.`;
    const record: ControlTable = { ...(typeof begins === 'string' && { begins }), fields: {} };
    if (begins !== undefined && (typeof begins !== 'string' || !/^[ -~]*$/.test(begins)))
      this.add(`${path}begins`, 'Give the text that starts such a record, in plain letters, digits or signs.');
    if (!isObject(fields)) this.add(`${path}fields`, 'Give an object with a place for each field.');

    const known = kind === 'detail' ? detailFieldsOf(this.side) : CONTROL_FIELDS;
    const mark = markOf({ ...record, length: this.length, header: record, footer: record }, kind);
    // A header or footer may be longer than the details.
    const room = kind === 'detail' ? this.length : FILE_LIMITS.ownLayoutLength;
    for (const [name, place] of Object.entries(isObject(fields) ? fields : {})) {
      const field = known.find((candidate) => candidate.name === name);
      const message = field
        ? placeFault(field, place, mark, room)
        : `A ${kind === 'detail' ? `${this.side} record` : kind} has no such field. Its fields are ${known.map((each) => each.name).join(', ')}.`;
      if (message) this.add(`${path}fields.${name}`, message);
      else {
        const { start, length, format } = place as FieldPlace;
        record.fields[name] = { start, length, ...(format && { format }) };
      }
    }
    this.problems.push(...overlaps(path, record.fields));
    return record;
  }

  control(kind: 'header' | 'footer', value: unknown): Pick<LayoutTable, 'header' | 'footer'> {
    if (value === undefined) return {};
    if (value === null) return { [kind]: null };
    if (isObject(value)) return { [kind]: this.record(kind, value) };
    this.add(kind, `Give an object with "begins" and "fields", or null if the file has no ${kind}.`);
    return {};
  }

  add(where: string, message: string): void {
    this.problems.push({ where, message });
  }
}

/** Checks a submitter's own layout. The table is of use only where there are no problems. */
export function checkLayoutTable(value: Record<string, unknown>, side: Side): [LayoutTable | null, Problem[]] {
  const { length, fields } = value;
  if (!isObject(fields)) return [null, [{ where: 'layout', message: 'Give an object with "length" and "fields".' }]];
  if (!isPositive(length) || length > FILE_LIMITS.ownLayoutLength)
    return [null, [{ where: 'length', message: `Give a whole number from 1 to ${FILE_LIMITS.ownLayoutLength}.` }]];

  const check = new LayoutCheck(side, length);
  for (const name of REQUIRED_FIELDS[side])
    if (!(name in fields)) check.add(`fields.${name}`, 'This field is required.');
  const table: LayoutTable = {
    length,
    ...check.record('detail', value),
    ...check.control('header', value.header),
    ...check.control('footer', value.footer),
  };
  if (table.footer !== null && markOf(table, 'detail').startsWith(markOf(table, 'footer')))
    check.add(
      'footer.begins',
      'Every detail would be taken for the footer. Give the text that starts only the footer.',
    );
  return [table, check.problems];
}
