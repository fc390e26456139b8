import { Refusal, type LayoutTable, type Problem, type Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, type DetailFieldName } from './enrollment-layouts';
import { endOf, fieldOf, positionsOf, type Field, type Layout } from './layout';
import { FILE_LIMITS } from './limits';

const REQUIRED: Record<Side, DetailFieldName[]> = {
  payroll: ['payrollOffice', 'ssn', 'lastName', 'enrollmentCode', 'amount'],
  carrier: ['payrollOffice', 'ssn', 'firstName', 'lastName', 'enrollmentCode'],
};

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isPositive = (value: unknown): value is number => Number.isInteger(value) && Number(value) > 0;

const refusal = (problems: Problem[]): Refusal =>
  new Refusal('invalid', 'The layout table cannot be used. Correct it and import it again.', problems);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw refusal([{ where: 'layout', message: `It is not JSON: ${(error as SyntaxError).message}.` }]);
  }
}

/** Text may be any length, since it can be cut. An SSN, a date or a code of another length would be another value. */
function lengthFault({ name, kind, length: standard }: Field, length: number): string | null {
  if (kind === 'text' || kind === 'amount' || length === standard) return null;
  if (kind === 'id' && name !== 'payrollOffice')
    return length < standard ? null : `Its length can be at most ${standard}.`;
  return `Its length must be ${standard}.`;
}

function placeFault(field: Field, place: unknown, recordLength: number): string | null {
  if (!isObject(place) || !isPositive(place.start) || !isPositive(place.length))
    return 'Give its "start" and "length" as whole numbers from 1.';
  if (place.start === 1) return 'Position 1 holds the record type, D.';
  if (place.start + place.length - 1 > recordLength) return `It runs past the record's length of ${recordLength}.`;
  return lengthFault(field, place.length);
}

function overlaps({ fields }: Layout): Problem[] {
  return fields.flatMap((field, index) => {
    const other = fields.slice(0, index).find((earlier) => endOf(earlier) >= field.start);
    return other
      ? { where: `fields.${field.name}`, message: `It overlaps ${other.name} (${positionsOf(other)}).` }
      : [];
  });
}

/** Validates a submitter's own detail layout, given as JSON text or as the value parsed from it. */
export function parseLayoutTable(json: unknown, side: Side): LayoutTable {
  const value = typeof json === 'string' ? parseJson(json) : json;
  if (!isObject(value) || !isObject(value.fields))
    throw refusal([{ where: 'layout', message: 'Give an object with "length" and "fields".' }]);
  const { length, fields } = value;
  if (!isPositive(length) || length > FILE_LIMITS.ownLayoutLength)
    throw refusal([{ where: 'length', message: `Give a whole number from 1 to ${FILE_LIMITS.ownLayoutLength}.` }]);

  const known = DETAIL_LAYOUTS[side].fields.filter(({ name }) => name !== 'recordType');
  const table: LayoutTable = { length, fields: {} };
  const problems = REQUIRED[side]
    .filter((name) => !(name in fields))
    .map((name) => ({ where: `fields.${name}`, message: 'This field is required.' }));
  for (const [name, place] of Object.entries(fields)) {
    const field = known.find((candidate) => candidate.name === name);
    const message = field
      ? placeFault(field, place, length)
      : `A ${side} record has no such field. Its fields are ${known.map((each) => each.name).join(', ')}.`;
    if (message) problems.push({ where: `fields.${name}`, message });
    else table.fields[name] = { start: (place as Field).start, length: (place as Field).length };
  }
  problems.push(...overlaps(layoutOf(side, table)));
  if (problems.length > 0) throw refusal(problems);
  return table;
}

/** The detail layout that a submitter sends: its own, or else the standard one. */
export function layoutOf(side: Side, table: LayoutTable | null): Layout<DetailFieldName> {
  const standard = DETAIL_LAYOUTS[side];
  if (!table) return standard;
  const placed = standard.fields.flatMap((field) => {
    const place = table.fields[field.name];
    return place ? { ...field, ...place } : [];
  });
  return {
    length: table.length,
    fields: [fieldOf(standard, 'recordType'), ...placed].sort((a, b) => a.start - b.start),
  };
}
