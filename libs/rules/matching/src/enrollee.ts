import { isUsableSsn, type EnrollmentRecord } from '@cler/fehb';
import { foldName } from './names';

/**
 * Who a record is about, as text that is the same across runs and quarters. It holds an SSN or payroll id in clear.
 * `office` is the sender of a payroll record, or the office that a carrier record names. Null only for a rejected record.
 */
export function enrolleeOf(record: EnrollmentRecord, office: string): string | null {
  if (isUsableSsn(record.ssn)) return `ssn:${record.ssn}`;
  if (record.payrollId !== '') return `payroll-id:${office}:${record.payrollId}`;
  if (isUsableSsn(record.pseudoSsn)) return `pseudo-ssn:${office}:${record.pseudoSsn}`;
  if (isUsableSsn(record.annuitantSsn))
    return `annuitant-ssn:${record.annuitantSsn}:${foldName(record.lastName)}:${foldName(record.firstName)}`;
  return null;
}
