import { isUsableSsn, type EnrollmentRecord, type Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, endOf, fieldOf, LINE_MARKS } from '@cler/layouts';
import { foldName, type Name } from '../names';

/** What tiers 2 and 3 compare of a record. An SSN that is not usable is 0 here, so that it can equal nothing. */
export interface ComparedFields extends Name {
  /** The sender of a payroll record; the office that a carrier record names. */
  office: string;
  code: string;
  ssn: number;
  annuitantSsn: number;
  pseudoSsn: number;
}

/** What tier 2 knows of a record. */
export interface Entry extends ComparedFields {
  /** A number that stands for the id, or 0. */
  payrollId: number;
}

/** Records by their rows, which ascend with submitter id, submission and line: the order that breaks ties. */
export type Rows = Record<Side, Int32Array>;
export type EntryAt = (row: number) => Entry;

export function rowsWhere({ payroll, carrier }: Rows, test: (row: number) => boolean): Rows {
  // A typed array's own filter gathers on the heap.
  const filter = (rows: Int32Array): Int32Array => {
    const kept = new Int32Array(rows.length);
    let count = 0;
    for (const row of rows) if (test(row)) kept[count++] = row;
    return count === rows.length ? rows : kept.subarray(0, count);
  };
  return { payroll: filter(payroll), carrier: filter(carrier) };
}

const endOfName = (side: Side, name: 'firstName' | 'lastName'): number => endOf(fieldOf(DETAIL_LAYOUTS[side], name));
const FIRST_NAME_END = endOfName('payroll', 'firstName');
const LAST_NAME_ENDS = { payroll: endOfName('payroll', 'lastName'), carrier: endOfName('carrier', 'lastName') };

const usable = (ssn: string): number => (ssn !== '' && isUsableSsn(ssn) ? Number(ssn) | 0 : 0);

function reachesEnd(line: string | string[], end: number): boolean {
  return line[end - 1] !== ' ' || line[end - 2] !== ' ';
}

/** `text` and `marks` are those of the canonical line that the record was read from. */
export function comparedFieldsOf(
  side: Side,
  submitter: string,
  record: EnrollmentRecord,
  text: string,
  marks: number,
): ComparedFields {
  const line = text.length === DETAIL_LAYOUTS[side].length ? text : Array.from(text);
  return {
    office: side === 'payroll' ? submitter : record.payrollOffice,
    code: record.enrollmentCode,
    ssn: usable(record.ssn),
    annuitantSsn: usable(record.annuitantSsn),
    pseudoSsn: usable(record.pseudoSsn),
    first: foldName(record.firstName),
    last: foldName(record.lastName),
    firstCut: (marks & LINE_MARKS.firstNameFull) !== 0 || reachesEnd(line, FIRST_NAME_END),
    lastCut: (marks & LINE_MARKS.lastNameFull) !== 0 || reachesEnd(line, LAST_NAME_ENDS[side]),
  };
}
