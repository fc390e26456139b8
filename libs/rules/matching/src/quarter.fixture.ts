import { BLANK_RECORD, type EnrollmentRecord, type ReferenceData, type Side } from '@cler/fehb';
import { writeEnrollmentFile } from '@cler/layouts';
import { recordFindingsOf, reconcile, scanFile, type RecordFinding, type Source } from '.';

const submitter = (id: string) => ({ id, name: id, emails: [], active: true, threshold: '100%', layout: null });
const plan = (code: string, total: number) => ({
  ...{ code, name: code, option: '', enrollmentType: '' },
  rates: [{ rateType: 'NP Active', payCycle: 'biweekly' as const, employee: total - 25_000, government: 25_000 }],
});

export const [OFFICE, OTHER_OFFICE, SILENT_OFFICE] = ['01000001', '02000002', '03000003'];
export const PREMIUMS: Record<string, number> = { A11: 40_000, A12: 90_050, B71: 35_025, '9CA': 30_000 };

export const REFERENCE: ReferenceData = {
  offices: [
    { ...submitter(OFFICE), payCycle: 'biweekly', pois: ['1001'] },
    { ...submitter(OTHER_OFFICE), payCycle: 'biweekly', pois: [] },
    { ...submitter(SILENT_OFFICE), payCycle: 'biweekly', pois: [], threshold: null },
    { ...submitter('04000004'), payCycle: 'biweekly', pois: [], active: false },
  ],
  carriers: [
    { ...submitter('ALDER01'), planCodes: ['A1'] },
    { ...submitter('BIRCH01'), planCodes: ['B7'] },
    { ...submitter('CEDAR01'), planCodes: ['9C'] },
  ],
  planYears: [{ year: 2026, plans: Object.entries(PREMIUMS).map(([code, total]) => plan(code, total)) }],
  defaultThresholds: { payroll: '5%', carrier: '5%' },
};

export type Changes = Partial<EnrollmentRecord>;
export interface SentFile {
  side: Side;
  submitter: string;
  records: EnrollmentRecord[];
}

export const aRecord = (changes: Changes = {}): EnrollmentRecord => ({
  ...BLANK_RECORD,
  ...{ payrollOffice: OFFICE, ssn: '010231227', firstName: 'AVERY', lastName: 'SAMPLE', enrollmentCode: 'A11' },
  ...{ amount: 40_000, agency: 'AG90', poi: '1001' },
  ...changes,
});

export const ofOffice = (...records: Changes[]): SentFile => ({
  side: 'payroll',
  submitter: OFFICE,
  records: records.map(aRecord),
});
export const ofCarrier = (...records: Changes[]): SentFile => ({
  side: 'carrier',
  submitter: 'ALDER01',
  records: records.map(aRecord),
});

export function textOf({ side, submitter, records }: SentFile): string {
  const heading = { side, submitter, quarter: '2026Q4', asOfDate: '2026-12-01', processingCode: 'I' as const };
  return [...writeEnrollmentFile(heading, records)].join('');
}

export const sourceOf = (content: string | Buffer): Source =>
  async function* () {
    yield Buffer.from(content);
  };

export async function runOn(sent: SentFile[]) {
  const files = [];
  for (const file of sent) {
    const source = sourceOf(textOf(file));
    files.push({ ...file, source, scan: (await scanFile(source, REFERENCE)).scan });
  }
  return reconcile({ quarter: '2026Q4', reference: REFERENCE, files });
}

/** Every record's finding, by file and line. */
export async function allFindings(sent: SentFile[]): Promise<RecordFinding[]> {
  const run = await runOn(sent);
  const findings = [...run.findings({ all: true })].flatMap(recordFindingsOf);
  for await (const matches of run.plainMatches()) findings.push(...matches);
  return findings.sort((a, b) => a.file - b.file || a.line - b.line);
}
