import { BLANK_RECORD, type EnrollmentRecord, type Reference, type Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, fieldOf, type Field } from '@cler/layouts';
import { BadCell, RETYPE_AS_TEXT, type CellReader, type Column } from '@cler/tables';
import { ROSTER_COLUMNS, WHOLE_NAME_COLUMN } from './roster-columns';
import { splitName } from './roster-name';

export interface RosterContext {
  side: Side;
  submitterId: string;
  planYear: number;
  reference: Reference;
}

type Value = EnrollmentRecord[keyof EnrollmentRecord];
export type RosterColumns = Record<string, Column<Value>>;
type Notice = (message: string) => void;

const COLUMNS = Object.entries(ROSTER_COLUMNS);
const NAMES = ['firstName', 'middleName', 'lastName'] as const;

/** A cut name still agrees with the whole one. Any other cut value would be another value. */
function checkFit(value: Value, { name: field, length, label }: Field, notice: Notice): void {
  const text = String(value ?? '');
  if (text.length <= length || Array.from(text).length <= length) return;
  if (!NAMES.some((name) => name === field))
    throw new BadCell(`It does not fit the ${length} positions of the ${label}. Correct it.`);
  notice(`A ${label} was cut to ${length} characters.`);
}

/** The code that a spreadsheet read as a power of ten, such as 1E1 for 10. */
function codeBehind(digits: string, codes: string[]): string | undefined {
  return codes.find((code) => /^\d+E\d+$/.test(code) && Number(code) === Number(digits));
}

function checkedEnrollmentCode(code: string, { reference, planYear }: RosterContext, notice: Notice): string {
  const isPublished = (candidate: string): boolean => reference.plan(planYear, candidate) !== undefined;
  if (!/^\d+$/.test(code) || isPublished(code)) return code;
  const asPower = /^[1-9]0{0,9}$/.test(code) ? `${code.charAt(0)}E${code.length - 1}` : '';
  const restored = code.padStart(3, '0');
  if (asPower && (isPublished(asPower) || (code.length > 1 && code.length !== 3))) {
    throw new BadCell(`${code} is no enrollment code: a spreadsheet may have made it of ${asPower}. ${RETYPE_AS_TEXT}`);
  }
  if (!isPublished(restored)) return code;
  notice('Leading zeros that a spreadsheet dropped were restored.');
  return restored;
}

function checkedPoi(poi: string, { reference, submitterId }: RosterContext): string {
  const listed = reference.office(submitterId)?.pois ?? [];
  const original = /^\d+$/.test(poi) && !listed.includes(poi) && codeBehind(poi, listed);
  if (original) throw new BadCell(`A spreadsheet may have made this number of POI ${original}. ${RETYPE_AS_TEXT}`);
  return poi;
}

function checked(value: Value, field: keyof EnrollmentRecord, context: RosterContext, notice: Notice): Value {
  if (field === 'enrollmentCode') return checkedEnrollmentCode(String(value), context, notice);
  return field === 'poi' ? checkedPoi(String(value), context) : value;
}

/** The columns of one side's record, each checked against its field. */
export function rosterColumnsFor(context: RosterContext): RosterColumns {
  const { fields } = DETAIL_LAYOUTS[context.side];
  const columns = COLUMNS.filter(([, { field }]) => fields.some(({ name }) => name === field)).map(
    ([name, column]): [string, Column<Value>] => {
      const field = fieldOf(DETAIL_LAYOUTS[context.side], column.field);
      const read: CellReader<Value> = (text, notice, dayZero) => {
        const value = checked(column.read(text, notice, dayZero), column.field, context, notice);
        checkFit(value, field, notice);
        return value;
      };
      const isOwnOffice = column.field === 'payrollOffice' && context.side === 'payroll';
      return [name, { ...column, read, ifAbsent: isOwnOffice ? context.submitterId : BLANK_RECORD[column.field] }];
    },
  );
  return { ...Object.fromEntries(columns), whole_name: WHOLE_NAME_COLUMN };
}

export function recordOf(row: Record<string, Value>): EnrollmentRecord {
  const record: Record<string, Value> = { ...BLANK_RECORD };
  for (const [name, { field }] of COLUMNS) record[field] = row[name] ?? BLANK_RECORD[field];
  return record as unknown as EnrollmentRecord;
}

/** The record with a whole name in place of its missing last name. Null where the name's order is unclear. */
export function withWholeName(
  record: EnrollmentRecord,
  whole: string,
  side: Side,
  notice: Notice,
): EnrollmentRecord | null {
  if (record.lastName !== '' || whole === '') return record;
  const name = record.firstName && !whole.includes(',') ? { lastName: whole } : splitName(whole, side, notice);
  if (!name) return null;
  const named = { ...record, ...name };
  for (const field of NAMES) checkFit(named[field], fieldOf(DETAIL_LAYOUTS[side], field), notice);
  return named;
}
