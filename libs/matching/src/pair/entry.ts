import { isUsableSsn, type EnrollmentRecord, type Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, endOf, fieldOf, LINE_MARKS, type Field } from '@cler/layouts';
import { foldName, type Name } from '../names';
import type { RuleName } from './rules';

/** What tier 2 knows of a record. An SSN that is not usable is 0 here, so that it can equal nothing. */
export interface Entry extends Name {
  /** Ascends with submitter id, submission and line, which is the order that breaks ties. */
  order: number;
  /** The sender of a payroll record; the office that a carrier record names. */
  office: string;
  code: string;
  ssn: number;
  annuitantSsn: number;
  pseudoSsn: number;
  payrollId: string;
  pair: Pair | null;
}

export interface Pair {
  payroll: Entry;
  carrier: Entry;
  rule: RuleName;
}

/** Entries of both sides, each in their order. */
export interface Sides<Item = Entry> {
  payroll: Item[];
  carrier: Item[];
}

const FIRST_NAME = fieldOf(DETAIL_LAYOUTS.payroll, 'firstName');
const LAST_NAMES = {
  payroll: fieldOf(DETAIL_LAYOUTS.payroll, 'lastName'),
  carrier: fieldOf(DETAIL_LAYOUTS.carrier, 'lastName'),
};

const usable = (ssn: string): number => (ssn !== '' && isUsableSsn(ssn) ? Number(ssn) | 0 : 0);

export const digitsOf = (ssn: number): string => String(ssn).padStart(9, '0');

function reachesEnd(line: string | string[], field: Field): boolean {
  return line[endOf(field) - 1] !== ' ' || line[endOf(field) - 2] !== ' ';
}

/** `text` and `marks` are those of the canonical line that the record was read from. */
export function entryOf(side: Side, submitter: string, record: EnrollmentRecord, text: string, marks: number): Entry {
  const line = text.length === DETAIL_LAYOUTS[side].length ? text : Array.from(text);
  return {
    order: 0,
    office: side === 'payroll' ? submitter : record.payrollOffice,
    code: record.enrollmentCode,
    ssn: usable(record.ssn),
    annuitantSsn: usable(record.annuitantSsn),
    pseudoSsn: usable(record.pseudoSsn),
    payrollId: record.payrollId,
    pair: null,
    first: foldName(record.firstName),
    last: foldName(record.lastName),
    firstCut: (marks & LINE_MARKS.firstNameFull) !== 0 || reachesEnd(line, FIRST_NAME),
    lastCut: (marks & LINE_MARKS.lastNameFull) !== 0 || reachesEnd(line, LAST_NAMES[side]),
  };
}
