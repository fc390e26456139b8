// Files as submitters have them, of the small world's enrollees.
import type { EnrollmentRecord } from '@cler/fehb';
import writeXlsxFile from 'write-excel-file/node';

const dollars = (cents: number | null) => ((cents ?? 0) / 100).toFixed(2);

export const EXTRACT_LAYOUT = {
  length: 59,
  begins: '',
  header: {
    begins: 'HDR',
    fields: { submitter: { start: 4, length: 8 }, asOf: { start: 12, length: 8, format: 'MMDDYYYY' } },
  },
  footer: {
    begins: 'TRL',
    fields: { count: { start: 4, length: 7 }, total: { start: 11, length: 12, format: 'dollars' } },
  },
  fields: {
    ssn: { start: 1, length: 9 },
    lastName: { start: 10, length: 20 },
    firstName: { start: 30, length: 12 },
    enrollmentCode: { start: 42, length: 3 },
    amount: { start: 45, length: 8, format: 'dollars' },
    effectiveDate: { start: 53, length: 7, format: 'YYYYDDD' },
  },
};

/** In `EXTRACT_LAYOUT`. Everyone's enrollment began on February 1, 2025. */
export function extractOf(office: string, records: EnrollmentRecord[]): string {
  const total = records.reduce((sum, { amount }) => sum + (amount ?? 0), 0);
  return [
    `HDR${office}12012026`,
    ...records.map(
      ({ ssn, lastName, firstName, enrollmentCode, amount }) =>
        `${ssn}${lastName.padEnd(20)}${firstName.padEnd(12)}${enrollmentCode}${dollars(amount).padStart(8)}2025032`,
    ),
    `TRL${String(records.length).padStart(7, '0')}${dollars(total).padStart(12)}\n`,
  ].join('\n');
}

/** Each subscriber has a spouse, and takes nine segments with them. The first one's INS is segment 8. */
export function x12Of(
  sender: string,
  records: EnrollmentRecord[],
  { usage = 'P', officeQualifier = '1L', control = 7 } = {},
): string {
  const set = [
    ...['ST*834*0001*005010X220A1', 'BGN*00*1*20261210*0900****4', 'DTP*007*D8*20261201'],
    ...['N1*P5*FEHB*FI*999999998', 'N1*IN*CARRIER*FI*999999997'],
    ...records.flatMap(({ payrollOffice, lastName, firstName, ssn, enrollmentCode }, index) => [
      ...['INS*Y*18*030*XN*A***FT', `REF*0F*M${index}`, `REF*${officeQualifier}*${payrollOffice}`],
      ...[`NM1*IL*1*${lastName}*${firstName}****34*${ssn}`, `HD*030**HLT*${enrollmentCode}`, 'DTP*348*D8*20250201'],
      ...['INS*N*01*030*XN*A', `REF*0F*M${index}`, `NM1*IL*1*${lastName}*SPOUSE`],
    ]),
  ];
  const number = String(control).padStart(9, '0');
  return [
    `ISA*00*          *00*          *ZZ*${sender.padEnd(15)}*ZZ*CLER           *261210*0900*^*00501*${number}*0*${usage}*:`,
    `GS*BE*${sender}*CLER*20261210*0900*${control}*X*005010X220A1`,
    ...[...set, `SE*${set.length + 1}*0001`, `GE*1*${control}`, `IEA*1*${number}`, ''],
  ].join('~\n');
}

/** Its heading for the enrollment code is one that CLER cannot know. */
export function workbookOf(records: EnrollmentRecord[]): Promise<Buffer> {
  return writeXlsxFile([
    ['SSN', 'Last name', 'First name', 'HB Elect', 'Amount', 'Desk'],
    ...records.map(({ ssn, lastName, firstName, enrollmentCode, amount }) => [
      ...[ssn, lastName, firstName, enrollmentCode],
      (amount ?? 0) / 100,
      '4B',
    ]),
  ]).toBuffer();
}
