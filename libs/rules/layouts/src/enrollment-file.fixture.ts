import { BLANK_RECORD, type EnrollmentRecord, type LayoutTable } from '@cler/fehb';
import { EnrollmentReader, lineAt, readDetail, type FileHeading } from '.';

export const HEADING: FileHeading = {
  side: 'payroll',
  submitter: '01000001',
  quarter: '2026Q4',
  asOfDate: '2026-12-01',
  processingCode: 'I',
};

export const aRecord = (changes: Partial<EnrollmentRecord> = {}): EnrollmentRecord => ({
  ...BLANK_RECORD,
  payrollOffice: '01000001',
  ssn: '010231227',
  firstName: 'AVERY',
  lastName: 'SAMPLE',
  enrollmentCode: 'A11',
  amount: 40_000,
  agency: 'AG90',
  poi: '1001',
  ...changes,
});

/** Hands out one buffer again and again, as a source may. */
export async function* inChunks(bytes: Buffer, size: number) {
  const buffer = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) yield buffer.subarray(0, bytes.copy(buffer, 0, at, at + size));
}

export async function readAll(bytes: Buffer, { chunk = 65_536, layout = null as LayoutTable | null } = {}) {
  const reader = new EnrollmentReader(inChunks(bytes, chunk), () => layout);
  await reader.readHeader();
  const [records, lines, marks]: [EnrollmentRecord[], number[], number[]] = [[], [], []];
  for await (const batch of reader.readDetails()) {
    for (let index = 0; index < batch.count; index++) {
      records.push(readDetail(batch.side, lineAt(batch, index)));
      lines.push(batch.lines[index]);
      marks.push(batch.marks[index]);
    }
  }
  return { reader, records, lines, marks };
}
