import type { View } from '../api/client';
import { formatDay, formatMoney, formatSsn } from './format';

export type Fields = View<'RecordFields'>;
export type FieldName = keyof Fields;

/** In the order in which people compare them. */
export const FIELD_LABELS: Record<FieldName, string> = {
  lastName: 'Last name',
  firstName: 'First name',
  middleName: 'Middle name',
  ssn: 'SSN',
  annuitantSsn: 'Annuitant SSN',
  pseudoSsn: 'Pseudo SSN',
  payrollId: 'Other payroll id',
  carrierId: 'Other carrier id',
  payrollOffice: 'Payroll office',
  enrollmentCode: 'Enrollment code',
  effectiveDate: 'Effective date',
  amount: 'Amount',
  agency: 'Agency',
  poi: 'POI',
  use1: "Submitter's use 1",
  use2: "Submitter's use 2",
  use3: "Submitter's use 3",
};

export function formatField(fields: Fields, name: FieldName): string {
  if (name === 'amount') return fields.amount === null ? '' : formatMoney(fields.amount);
  if (name === 'effectiveDate') return formatDay(fields[name]);
  return /ssn$/i.test(name) ? formatSsn(fields[name]) : fields[name];
}

export function filledFields(records: Fields[]): FieldName[] {
  return (Object.keys(FIELD_LABELS) as FieldName[]).filter((name) => records.some((one) => formatField(one, name)));
}

export function fullName({ lastName, firstName, middleName }: Fields): string {
  return [lastName, `${firstName} ${middleName}`.trim()].filter(Boolean).join(', ') || 'No name';
}

export function identifierOf({ ssn, pseudoSsn, annuitantSsn, payrollId }: Fields): string {
  return formatSsn(ssn || pseudoSsn || annuitantSsn) || payrollId;
}
