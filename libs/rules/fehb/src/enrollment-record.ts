import type { Cents } from './figures';
import { maskSsn, maskSsnsInField } from './ssn';

/** One detail of an enrollment file. Text is trimmed, ids and codes are upper case, and a blank field is ''. */
export interface EnrollmentRecord {
  payrollOffice: string;
  ssn: string;
  annuitantSsn: string;
  pseudoSsn: string;
  payrollId: string;
  carrierId: string;
  firstName: string;
  middleName: string;
  /** On a payroll record it may hold the whole name, last name first. */
  lastName: string;
  enrollmentCode: string;
  /** YYYYMMDD as it was sent, so it may be no date. */
  effectiveDate: string;
  /** Null where it is blank or unreadable, and on a carrier record. */
  amount: Cents | null;
  agency: string;
  poi: string;
  use1: string;
  use2: string;
  use3: string;
}

export const BLANK_RECORD: Readonly<EnrollmentRecord> = {
  payrollOffice: '',
  ssn: '',
  annuitantSsn: '',
  pseudoSsn: '',
  payrollId: '',
  carrierId: '',
  firstName: '',
  middleName: '',
  lastName: '',
  enrollmentCode: '',
  effectiveDate: '',
  amount: null,
  agency: '',
  poi: '',
  use1: '',
  use2: '',
  use3: '',
};

/** A record's status is the first of these that applies. */
export const RECORD_STATUSES = ['rejected', 'discrepant', 'not-compared', 'warning', 'matched'] as const;
export type RecordStatus = (typeof RECORD_STATUSES)[number];

export const ID_FIELDS = ['ssn', 'annuitantSsn', 'pseudoSsn', 'payrollId', 'carrierId'] as const;
export const FREE_TEXT_FIELDS = ['firstName', 'middleName', 'lastName', 'use1', 'use2', 'use3'] as const;

/** Cuts SSNs, and ids that may hold one, to their last four characters, also where one strayed into a text field. */
export function maskRecord(record: EnrollmentRecord): EnrollmentRecord {
  const masked = { ...record };
  for (const name of ID_FIELDS) masked[name] &&= maskSsn(masked[name]);
  for (const name of FREE_TEXT_FIELDS) masked[name] &&= maskSsnsInField(masked[name]);
  return masked;
}

export type Ssns = Partial<Pick<EnrollmentRecord, 'ssn' | 'annuitantSsn' | 'pseudoSsn'>>;

/** Given all that is known of one enrollee: if any of it has a pseudo SSN, that one, and the real ones that it hides. */
export function pseudonymOf(known: (Ssns | null | undefined)[]): { pseudoSsn: string; real: string[] } | null {
  const pseudoSsn = known.find((each) => each?.pseudoSsn)?.pseudoSsn;
  if (!pseudoSsn) return null;
  const ssns = known.flatMap((each) => [each?.ssn ?? '', each?.annuitantSsn ?? '']);
  return { pseudoSsn, real: ssns.filter((ssn) => ssn !== '' && ssn !== pseudoSsn) };
}
