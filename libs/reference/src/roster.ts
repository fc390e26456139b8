import {
  firstDayOf,
  maskRecord,
  maskSsnsIn,
  Refusal,
  type Day,
  type EnrollmentRecord,
  type Problem,
  type Quarter,
  type Reference,
  type Side,
} from '@cler/fehb';
import { writeDetail, writeFooter, writeHeader, type FileHeading } from '@cler/layouts';
import { visitTable, type ColumnReading } from '@cler/tables';
import type { RosterColumnName } from './roster-columns';
import { recordOf, rosterColumnsFor, withWholeName } from './roster-record';

export interface RosterOptions {
  /** A payroll office or a carrier. */
  submitterId: string;
  quarter: Quarter;
  /** Initial, unless given. */
  processingCode?: FileHeading['processingCode'];
  /** The quarter's first day, unless given. */
  asOf?: Day;
  reference: Reference;
}

export interface ConvertedRoster {
  /** A balanced enrollment file in the standard layout, as UTF-8. */
  file: Buffer;
  side: Side;
  records: number;
  format: string;
  columns: ColumnReading[];
  notices: Problem[];
  /** The first records, with SSNs and ids masked. */
  preview: EnrollmentRecord[];
}

const PREVIEW_RECORDS = 10;

/** Each is a set of columns of which a record needs one. */
const EXPECTED: Record<Side, (RosterColumnName | 'whole_name')[][]> = {
  payroll: [
    ['ssn', 'annuitant_ssn', 'pseudo_ssn', 'payroll_id'],
    ['last_name', 'whole_name'],
    ['enrollment_code'],
    ['amount'],
  ],
  carrier: [
    ['payroll_office'],
    ['ssn', 'annuitant_ssn', 'pseudo_ssn', 'payroll_id'],
    ['last_name', 'whole_name'],
    ['enrollment_code'],
  ],
};

export function sideOfKnown(submitterId: string, reference: Reference): Side {
  if (reference.office(submitterId)) return 'payroll';
  if (reference.carrier(submitterId)) return 'carrier';
  throw new Refusal(
    'invalid',
    `${maskSsnsIn(submitterId)} is no payroll office or carrier in the reference data. Check the id.`,
  );
}

function missingColumnNotes(present: string[], side: Side, submitterId: string): string[] {
  const notes = EXPECTED[side]
    .filter((anyOf) => !anyOf.some((name) => present.includes(name)))
    .map(
      ([name = '']) => `No column is headed ${name}, so it is blank on every record. Add it, or rename its heading.`,
    );
  if (side === 'carrier' || present.includes('payroll_office')) return notes;
  return [...notes, `No column is headed payroll_office, so every record names ${submitterId}.`];
}

/** As bytes, which keeps a large roster off the heap. */
const lineOf = (text: string): Buffer => Buffer.from(`${text}\n`);

/** Turns a roster in CSV, TSV or xlsx into an enrollment file, which is then judged like any other. */
export async function convertRoster(bytes: Buffer, fileName: string, options: RosterOptions): Promise<ConvertedRoster> {
  const { quarter, reference, processingCode = 'I', asOf = firstDayOf(quarter) } = options;
  const submitterId = options.submitterId.trim().toUpperCase();
  const side = sideOfKnown(submitterId, reference);
  const heading = { side, submitter: submitterId, quarter, asOfDate: asOf, processingCode };

  const lines = [lineOf(writeHeader(heading))];
  const totals = { count: 0, total: 0 };
  const preview: EnrollmentRecord[] = [];
  const columns = rosterColumnsFor({ side, submitterId, quarter, reference });
  const table = await visitTable(bytes, fileName, columns, (row, refuse, notice) => {
    const record = withWholeName(recordOf(row), String(row.whole_name), side, (message) =>
      notice('whole_name', message),
    );
    if (!record) {
      refuse('whole_name', 'Write it as "Last, First", or give last_name and first_name columns.');
      return;
    }
    lines.push(lineOf(writeDetail(side, record)));
    totals.total += record.amount ?? 0;
    if (++totals.count <= PREVIEW_RECORDS) preview.push(maskRecord(record));
  });
  lines.push(lineOf(writeFooter(heading, totals)));

  const missing = missingColumnNotes(table.present, side, submitterId);
  return {
    file: Buffer.concat(lines),
    side,
    records: totals.count,
    format: table.format,
    columns: table.columns,
    notices: [...missing.map((message) => ({ where: maskSsnsIn(fileName), message })), ...table.notices],
    preview,
  };
}
