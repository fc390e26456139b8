import type { Side } from './submitter';

/** Errors (1xx) and warnings (2xx) on a record. */
export const RECORD_CODES = {
  101: 'Payroll office is missing or is not the sender',
  102: 'Carrier names no known payroll office',
  103: 'Payroll enrollment code is missing or invalid',
  104: 'Carrier enrollment code is missing, invalid or not its own',
  105: 'Payroll record has no usable SSN and no payroll id',
  106: 'Carrier record has no usable SSN and no payroll id',
  107: 'Payroll record has no last name',
  108: 'Carrier record has no last name',
  109: 'Payroll record has an impossible SSN',
  110: 'Carrier record has an impossible SSN',
  111: 'Payroll line is no detail record',
  112: 'Carrier line is no detail record',
  160: 'Covered by the carrier, but on no payroll file',
  161: 'Carrier names another payroll office',
  162: 'Premium is withheld for another carrier',
  163: 'Premium is withheld, but on no carrier file',
  164: 'Enrollment codes differ',
  165: 'SSNs differ',
  166: 'Several payroll records have this SSN',
  167: 'Several carrier records have this SSN',
  201: 'Names do not agree',
  202: 'Amount is no published premium',
  203: 'Agency is missing or POI is not listed',
  204: 'Effective date is no date',
  205: 'Carrier record has no first name',
} as const;
export type RecordCode = keyof typeof RECORD_CODES;

/** Why a file is rejected. The code is 300 (payroll) or 400 (carrier) plus the cause's number. */
export const REJECTION_KINDS = {
  asOfDate: { number: 1, title: 'As-of date is no date, or is too far from the quarter' },
  balance: { number: 2, title: 'File is out of balance' },
  threshold: { number: 3, title: 'Too many records are in error' },
  footer: { number: 4, title: 'Footer is missing, or records follow it' },
  footerMismatch: { number: 5, title: 'Footer does not match the header' },
  submitter: { number: 6, title: 'Submitter is unknown, inactive or not the one signed in' },
  late: { number: 7, title: 'File arrived after the cut-off' },
  quarter: { number: 8, title: 'Quarter or processing code cannot be accepted' },
  header: { number: 9, title: 'File has no readable header' },
  notFullFile: { number: 10, title: 'X12 834 is a file of changes, or a test' },
} as const;
export type RejectionKind = keyof typeof REJECTION_KINDS;

/** A file whose side is unknown gets the payroll code. */
export function fileCode(cause: RejectionKind, side: Side | null): number {
  return (side === 'carrier' ? 400 : 300) + REJECTION_KINDS[cause].number;
}

/** An error makes a record discrepant; a warning needs no response. */
export function isError(code: number): boolean {
  return code < 200;
}
