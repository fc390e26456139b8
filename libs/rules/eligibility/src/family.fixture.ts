import { BLANK_RECORD, Reference, type EnrollmentRecord, type Plan } from '@cler/fehb';
import { writeEnrollmentFile } from '@cler/layouts';
import { checkFamilies, type CarrierFiles, type Household, type Member } from '.';
import { MemberListWriter } from './stored/member-list';

export const [OFFICE, ALDER, BIRCH] = ['01000001', 'ALDER01', 'BIRCH01'];
export const AS_OF = '2026-12-01';
export const [SELF_ONLY, FAMILY, PLUS_ONE] = ['A11', 'A12', 'A13'];

const submitter = (id: string) => ({ id, name: id, emails: [], active: true, threshold: null, layout: null });
export const plan = (code: string, enrollmentType: string, more: Partial<Plan> = {}): Plan => ({
  ...{ code, enrollmentType, name: '', option: '', rates: [] },
  ...more,
});

export const reference = new Reference({
  offices: [{ ...submitter(OFFICE), payCycle: 'biweekly', payPeriodEnd: '2026-01-24', pois: [] }],
  carriers: [ALDER, BIRCH].map((id) => ({ ...submitter(id), planCodes: [] })),
  planYears: [
    { year: 2026, plans: [plan(SELF_ONLY, 'Self'), plan(FAMILY, 'Self & Family'), plan(PLUS_ONE, 'Self Plus One')] },
  ],
  defaultThresholds: { payroll: '5%', carrier: '5%' },
});

export const ssn = (number: number): string => String(10_230_001 + 7_654_321 * number).padStart(9, '0');

export const enrollee = (number: number, enrollmentCode = FAMILY, more = {}): EnrollmentRecord => ({
  ...BLANK_RECORD,
  ...{ payrollOffice: OFFICE, ssn: ssn(number), firstName: `E${number}`, lastName: 'MUÑOZ', enrollmentCode },
  ...more,
});

/** A child of ten, of the enrollee with that number. */
export const member = (of: number, firstName: string, more: Partial<Member> = {}): Member => ({
  ...{ line: 2, enrolleeSsn: ssn(of), payrollId: '', relationship: 'child', relationshipAsSent: '' },
  ...{ firstName, lastName: 'MUÑOZ', ssn: '', birthDate: '2016-05-05', disabled: false, coverageEnd: null },
  ...more,
});

export const fileOf = (content: string | Buffer, name = 'members.csv', from?: string) => ({
  name,
  known: { from },
  async *source() {
    yield Buffer.from(content);
  },
});

export function enrollmentText(submitter: string, records: EnrollmentRecord[]): string {
  const heading = { side: 'carrier', submitter, quarter: '2026Q4', asOfDate: AS_OF, processingCode: 'I' } as const;
  return [...writeEnrollmentFile(heading, records)].join('');
}

export function blocksOf(members: Member[]) {
  const writer = new MemberListWriter();
  for (const each of members) writer.add(each);
  return writer.finish().blocks;
}

export function carrier(id: string, enrollees: EnrollmentRecord[] | string | null, members: Member[]): CarrierFiles {
  const text = Array.isArray(enrollees) ? enrollmentText(id, enrollees) : enrollees;
  return {
    carrier: id,
    files: text === null ? [] : [{ source: fileOf(text).source }],
    tables: members.length > 0 ? [async () => blocksOf(members)] : [],
  };
}

/** `codes` has the first name and the codes of everyone who has any. */
export async function check(...carriers: CarrierFiles[]) {
  const result = await checkFamilies({ quarter: '2026Q4', reference: reference.data, carriers });
  const households: Household[] = [];
  for await (const some of result.households()) households.push(...some);
  const codes = households
    .flatMap(({ enrollee, codes, members }) => [{ firstName: enrollee?.record.firstName, codes }, ...members])
    .flatMap(({ firstName, codes }) => (codes.length > 0 ? `${firstName} ${codes.join(' ')}` : []))
    .sort();
  return { totals: result.carriers, households, codes };
}
