import type { EnrollmentRecord, Reference } from '@cler/fehb';
import { DETAIL_LAYOUTS, endOf, fieldOf, lineAt, readDetail } from '@cler/layouts';
import { ssnAt, trimmedEnd } from '../edit/field-bytes';
import { open, type Source } from '../source';

export interface SoughtIds {
  /** Each is sought as enrollee, annuitant and pseudo SSN. */
  ssns: ReadonlySet<number>;
  payrollIds: ReadonlySet<string>;
}

// Both sides' layouts have their ids in the same places, before any text that may be longer in bytes than in characters.
const SSN_STARTS = (['ssn', 'annuitantSsn', 'pseudoSsn'] as const).map(
  (name) => fieldOf(DETAIL_LAYOUTS.payroll, name).start - 1,
);
const PAYROLL_ID = fieldOf(DETAIL_LAYOUTS.payroll, 'payrollId');

/** The records of a file that have any of the ids. No other line becomes an object. */
export async function findByIds(
  source: Source,
  reference: Reference,
  { ssns, payrollIds }: SoughtIds,
): Promise<{ line: number; record: EnrollmentRecord }[]> {
  const { header, details } = await open(source, reference);
  if (!header) return [];
  const found = [];
  for await (const batch of details()) {
    const bytes = Buffer.from(batch.bytes.buffer, batch.bytes.byteOffset, batch.bytes.length);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const hasPayrollId = (at: number): boolean => {
      const start = at + PAYROLL_ID.start - 1;
      const end = trimmedEnd(view, start, at + endOf(PAYROLL_ID));
      return end > start && payrollIds.has(bytes.toString('utf8', start, end).trim().toUpperCase());
    };
    for (let index = 0; index < batch.count; index++) {
      const at = batch.starts[index]!;
      if (SSN_STARTS.some((start) => ssns.has(ssnAt(view, at + start))) || (payrollIds.size > 0 && hasPayrollId(at)))
        found.push({ line: batch.lines[index]!, record: readDetail(header.side, lineAt(batch, index)) });
    }
  }
  return found;
}
