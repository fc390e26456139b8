import type { Day, RecordStatus, Side } from '@cler/fehb';
import {
  CsvWriter,
  FINDING_COLUMNS,
  findingRow,
  recordFindingsOf,
  type Finding,
  type RecordFinding,
  type RowOptions,
} from '@cler/matching';
import { appendFileSync, writeFileSync } from 'node:fs';
import { CAUSE_COLUMNS, NO_CAUSE, placeKey, type CauseCells } from './cause-columns';
import { PRIVATE } from './disk';

/** What goes into findings.csv, as plain data that can cross to a thread. */
export interface FindingsOptions {
  /** In the order of the run's files. */
  files: { name: string; asOf: Day }[];
  all: boolean;
  showSsns: boolean;
  causes: CauseCells | null;
}

/** Counts of the records that are not matched, for the summary. */
export interface FindingsTally {
  byStatus: Record<Side, Partial<Record<RecordStatus, number>>>;
  byCode: number[];
  suggestions: number;
}

const PROGRESS_EVERY = 2000;

/** Writes findings.csv, or a part of it. */
export class FindingsFile {
  private readonly tally: FindingsTally = {
    byStatus: { payroll: {}, carrier: {} },
    byCode: Array<number>(300).fill(0),
    suggestions: 0,
  };
  private readonly csv: CsvWriter;
  private readonly rowOptions: RowOptions;

  constructor(
    path: string,
    private readonly options: FindingsOptions,
  ) {
    const { files, showSsns } = options;
    writeFileSync(path, '', { mode: PRIVATE });
    this.csv = new CsvWriter((bytes) => appendFileSync(path, bytes));
    this.rowOptions = { showSsns, fileName: (file) => files[file]?.name ?? '' };
  }

  addHeadings(): void {
    this.csv.row(this.options.causes ? [...FINDING_COLUMNS, ...CAUSE_COLUMNS] : FINDING_COLUMNS);
  }

  /** `onProgress` hears now and then how many records have been added. */
  addFindings(findings: Iterable<Finding>, onProgress?: (records: number) => void): void {
    let records = 0;
    for (const each of findings) {
      for (const finding of recordFindingsOf(each)) {
        this.add(finding);
        if (++records % PROGRESS_EVERY === 0) onProgress?.(records);
      }
    }
  }

  add(finding: RecordFinding): void {
    if (finding.status !== 'matched') this.count(finding);
    else if (!this.options.all) return;
    const row = findingRow(finding, this.rowOptions);
    const { causes } = this.options;
    this.csv.row(causes ? [...row, ...(causes.get(placeKey(finding)) ?? NO_CAUSE)] : row);
  }

  finish(): FindingsTally {
    this.csv.flush();
    return this.tally;
  }

  private count({ side, status, codes, suggestion }: RecordFinding): void {
    const { byStatus, byCode } = this.tally;
    byStatus[side][status] = (byStatus[side][status] ?? 0) + 1;
    for (const code of codes) byCode[code] = (byCode[code] ?? 0) + 1;
    if (suggestion) this.tally.suggestions++;
  }
}
