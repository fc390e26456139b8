import {
  firstDayOf,
  maskSsn,
  maskSsnsIn,
  Refusal,
  type Day,
  type EnrollmentRecord,
  type Problem,
  type Quarter,
  type Reference,
  type Side,
} from '@cler/fehb';
import { writeEnrollmentFile, type FileHeading } from '@cler/layouts';
import { readTable, type ColumnReading } from '@cler/tables';
import { ROSTER_COLUMNS, type RosterColumnName } from './roster-columns';
import { recordOf, rosterColumnsFor, splitName } from './roster-record';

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

function masked(record: EnrollmentRecord): EnrollmentRecord {
  const copy = { ...record };
  for (const { field } of Object.values(ROSTER_COLUMNS)) {
    // Any column can hold an SSN when a roster's columns have slipped.
    if (field !== 'amount')
      copy[field] = /Ssn$|^ssn$|Id$/.test(field) ? maskSsn(record[field]) : maskSsnsIn(record[field]);
  }
  return copy;
}

function sideOf(submitterId: string, reference: Reference): Side {
  if (reference.office(submitterId)) return 'payroll';
  if (reference.carrier(submitterId)) return 'carrier';
  throw new Refusal(
    'invalid',
    `${maskSsnsIn(submitterId)} is no payroll office or carrier in the reference data. Check the id.`,
  );
}

/** Turns a roster in CSV, TSV or xlsx into an enrollment file, which is then judged like any other. */
export async function convertRoster(bytes: Buffer, fileName: string, options: RosterOptions): Promise<ConvertedRoster> {
  const { quarter, reference, processingCode = 'I', asOf = firstDayOf(quarter) } = options;
  const submitterId = options.submitterId.trim().toUpperCase();
  const side = sideOf(submitterId, reference);

  const records: EnrollmentRecord[] = [];
  const table = await readTable(
    bytes,
    fileName,
    rosterColumnsFor({ side, submitterId, quarter, reference }),
    (row, refuse) => {
      const record = recordOf(row);
      const whole = record.lastName === '' ? String(row.whole_name) : '';
      const name = whole && (record.firstName && !whole.includes(',') ? { lastName: whole } : splitName(whole, side));
      if (name === null) refuse('whole_name', 'Write it as "Last, First", or give last_name and first_name columns.');
      records.push(name ? { ...record, ...name } : record);
    },
  );

  const notes = EXPECTED[side]
    .filter((anyOf) => !anyOf.some((name) => table.present.includes(name)))
    .map(
      ([name = '']) => `No column is headed ${name}, so it is blank on every record. Add it, or rename its heading.`,
    );
  if (side === 'payroll' && !table.present.includes('payroll_office')) {
    for (const record of records) record.payrollOffice = submitterId;
    notes.push(`No column is headed payroll_office, so every record names ${submitterId}.`);
  }

  const lines = writeEnrollmentFile({ side, submitter: submitterId, quarter, asOfDate: asOf, processingCode }, records);
  return {
    file: Buffer.concat(Array.from(lines, (line) => Buffer.from(line))),
    side,
    records: records.length,
    format: table.format,
    columns: table.columns,
    notices: [...notes.map((message) => ({ where: maskSsnsIn(fileName), message })), ...table.notices],
    preview: records.slice(0, PREVIEW_RECORDS).map(masked),
  };
}
