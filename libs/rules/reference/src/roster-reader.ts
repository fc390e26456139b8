import type { Source } from '@cler/decoding';
import { maskRecord, maskSsnsIn, Refusal, type EnrollmentRecord, type Problem, type Side } from '@cler/fehb';
import { ROSTER_LIMITS, TableReader, type ColumnReading, type HeadingMap, type RowPlace } from '@cler/tables';
import type { RosterColumnName } from './roster-columns';
import { recordOf, rosterColumnsFor, withWholeName, type RosterColumns, type RosterContext } from './roster-record';

export interface RosterReaderOptions extends RosterContext {
  headings?: HeadingMap;
}

export interface RosterRecord extends RowPlace {
  record: EnrollmentRecord;
}

export interface RosterReport {
  format: string;
  columns: ColumnReading[];
  notices: Problem[];
  /** The first records, with SSNs and ids masked. */
  preview: EnrollmentRecord[];
}

export interface RosterSample extends Omit<RosterReport, 'notices'> {
  /** The first rows, with a cell for each of `columns`, and SSNs masked. */
  rows: string[][];
  /** Why the roster would be refused, as far as its first rows show. */
  problems: Problem[];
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

function missingColumnNotes(present: string[], { side, submitterId }: RosterContext): string[] {
  const notes = EXPECTED[side]
    .filter((anyOf) => !anyOf.some((name) => present.includes(name)))
    .map(
      ([name = '']) => `No column is headed ${name}, so it is blank on every record. Add it, or rename its heading.`,
    );
  if (side === 'carrier' || present.includes('payroll_office')) return notes;
  return [...notes, `No column is headed payroll_office, so every record names ${submitterId}.`];
}

/** Streams the records of a roster in CSV, TSV or xlsx, packed or not. */
export class RosterReader {
  private readonly table: TableReader<RosterColumns>;
  private preview: EnrollmentRecord[] = [];

  /** The source is opened several times, and nothing is written to disk. */
  constructor(
    source: Source,
    private readonly fileName: string,
    private readonly options: RosterReaderOptions,
  ) {
    const { headings } = options;
    this.table = new TableReader(source, fileName, rosterColumnsFor(options), {
      limits: ROSTER_LIMITS,
      headings,
      joinsSheets: true,
    });
  }

  /** What is known so far, also after a refusal. */
  get report(): RosterReport {
    const { format, columns, present, notices } = this.table.report;
    const where = maskSsnsIn(this.fileName);
    const missing = columns.length > 0 ? missingColumnNotes(present, this.options) : [];
    const { preview } = this;
    return { format, columns, notices: [...missing.map((message) => ({ where, message })), ...notices], preview };
  }

  /** After a bad cell it gives no more, and ends in a refusal that names each. What it gave must then be thrown away. */
  async *batches(): AsyncGenerator<RosterRecord[]> {
    for await (const { records, isGood } of this.read()) if (isGood && records.length > 0) yield records;
  }

  /** Reads only the first rows. It is refused only where no row could be the headings. */
  async sample(): Promise<RosterSample> {
    let problems: readonly Problem[];
    try {
      for await (const { isGood } of this.read()) if (!isGood || this.preview.length === PREVIEW_RECORDS) break;
      problems = this.table.problems;
    } catch (error) {
      if (!(error instanceof Refusal) || this.report.columns.length === 0) throw error;
      const whole = { where: maskSsnsIn(this.fileName), message: error.message };
      problems = error.problems.length > 0 ? error.problems : [whole];
    }
    const { format, columns, preview } = this.report;
    // A number of seven or eight digits can be an SSN that has lost its zeros.
    const mask = (cell: string, at: number): string =>
      /office|date/.test(columns[at]?.understoodAs ?? '')
        ? maskSsnsIn(cell)
        : maskSsnsIn(cell).replace(/\d{3,}(?=\d{4})/g, '•••••');
    const rows = this.table.firstRows.slice(0, PREVIEW_RECORDS).map((cells) => cells.map(mask));
    return { format, columns, rows, preview, problems: problems.slice(0, PREVIEW_RECORDS) };
  }

  private async *read(): AsyncGenerator<{ records: RosterRecord[]; isGood: boolean }> {
    const records: RosterRecord[] = [];
    this.preview = [];
    const pauses = this.table.visit((row, refuse, notice) => {
      const record = withWholeName(recordOf(row), String(row.whole_name), this.options.side, (message) =>
        notice('whole_name', message),
      );
      if (!record) {
        refuse('whole_name', 'Write it as "Last, First", or give last_name and first_name columns.');
        return;
      }
      records.push({ record, row: row.row, sheet: row.sheet });
      if (this.preview.length < PREVIEW_RECORDS) this.preview.push(maskRecord(record));
    });
    for await (const isGood of pauses) yield { records: records.splice(0), isGood };
  }
}

/** A roster's headings and first rows, for a submitter to say what its columns mean. */
export function sampleRoster(source: Source, fileName: string, options: RosterReaderOptions): Promise<RosterSample> {
  return new RosterReader(source, fileName, options).sample();
}
