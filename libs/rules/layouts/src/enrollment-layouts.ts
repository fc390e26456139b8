import type { Cents, EnrollmentRecord, Side } from '@cler/fehb';
import { defineLayout, type FieldRow, type Layout } from './layout';

export const SIDE_LETTERS: Record<Side, string> = { payroll: 'P', carrier: 'C' };

/** The header and the footer, which are alike. */
export const CONTROL_LAYOUT = defineLayout([
  ['recordType', 'record type', 1, 'code'],
  ['side', 'side', 1, 'code'],
  ['submitter', 'submitter id', 8, 'code'],
  ['asOfDate', 'as-of date', 8, 'date'],
  ['year', 'year', 4, 'code'],
  ['quarter', 'quarter', 1, 'code'],
  ['processingCode', 'processing code', 1, 'code'],
  ['count', 'number of details', 9, 'count'],
  ['total', 'total amount', 13, 'amount'],
]);

// A stray line that merely starts with the letter, such as "FILE CONTINUES", is no header or footer.
export const STANDARD_HEADER = /^H[PC].{0,20}\d/i;
export const STANDARD_FOOTER = /^F([PC].{0,20}\d|.{9}\d{8})/i;

/** A header or a footer as it was sent, so any value may be wrong. */
export interface ControlRecord {
  /** 0 where the file has no such line, and its values come from elsewhere. */
  line: number;
  /** Null only on a footer. */
  side: Side | null;
  submitter: string;
  /** YYYYMMDD */
  asOfDate: string;
  /** Year, Q and quarter, as in 2026Q4. */
  quarter: string;
  /** A blank is given as I. */
  processingCode: string;
  /** A figure is absent where the submitter's own layout has no field for it. */
  count: number | 'blank' | 'unreadable' | 'absent';
  total: Cents | 'blank' | 'unreadable' | 'absent';
  /** The file is of the pay period that ends on the as-of date, and takes no part in a quarter's run. */
  isPayPeriod?: boolean;
}

export type Header = ControlRecord & { side: Side };

export type DetailFieldName = keyof EnrollmentRecord | 'recordType';

const IDENTITY: FieldRow<DetailFieldName>[] = [
  ['recordType', 'record type', 1, 'code'],
  ['payrollOffice', 'payroll office', 8, 'id'],
  ['ssn', 'enrollee SSN', 9, 'ssn'],
  ['annuitantSsn', 'annuitant or survivor SSN', 9, 'ssn'],
  ['pseudoSsn', 'pseudo SSN', 9, 'ssn'],
  ['payrollId', 'other payroll id', 15, 'id'],
  ['carrierId', 'other carrier id', 15, 'id'],
  ['firstName', 'first name', 12, 'text'],
  ['middleName', 'middle name', 12, 'text'],
];
const ENROLLMENT: FieldRow<DetailFieldName>[] = [
  ['enrollmentCode', 'enrollment code', 3, 'code'],
  ['effectiveDate', 'effective date', 8, 'date'],
];
const SUBMITTERS_USE: FieldRow<DetailFieldName>[] = [
  ['use1', "submitter's use 1", 20, 'text'],
  ['use2', "submitter's use 2", 20, 'text'],
  ['use3', "submitter's use 3", 20, 'text'],
];

export const DETAIL_LAYOUTS: Record<Side, Layout<DetailFieldName>> = {
  payroll: defineLayout([
    ...IDENTITY,
    ['lastName', 'last name', 50, 'text'],
    ...ENROLLMENT,
    ['amount', 'amount', 7, 'amount'],
    ['agency', 'agency', 4, 'code'],
    ['poi', 'personnel office (POI)', 4, 'code'],
    ...SUBMITTERS_USE,
  ]),
  carrier: defineLayout([...IDENTITY, ['lastName', 'last name', 25, 'text'], ...ENROLLMENT, ...SUBMITTERS_USE]),
};
