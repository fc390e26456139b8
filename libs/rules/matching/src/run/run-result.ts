import { RECORD_STATUSES, Reference, type RecordStatus, type Side } from '@cler/fehb';
import { lineAt, readDetail } from '@cler/layouts';
import { recordFindingsOf, type Finding, type RecordFinding } from '../finding';
import { open, type Source } from '../source';
import { matchedFinding, findingsOfRules, findingsOfJoin } from './findings';
import type { JoinResult } from './join-result';
import { joinBySsn } from './join';
import { lastLineIn, type Scan } from './scan';

/** An accepted file that is not superseded. */
export interface FileInForce {
  side: Side;
  submitter: string;
  source: Source;
  scan: Scan;
  /** Records entered online. They are paired like any others, but do not count as their office's file. */
  isTyped?: boolean;
}

export type StatusCounts = Record<RecordStatus, number>;

const NO_RECORDS = Object.fromEntries(RECORD_STATUSES.map((status) => [status, 0])) as StatusCounts;

export const allMatched = (records: number): StatusCounts => ({ ...NO_RECORDS, matched: records });

/** Moves a finding's records from `matched` to their statuses in their files' totals. False where all are matched. */
export function countStatuses(totals: StatusCounts[], finding: Finding): boolean {
  const reported = recordFindingsOf(finding).filter(({ status }) => status !== 'matched');
  for (const { file, status } of reported) {
    totals[file]!.matched--;
    totals[file]![status]++;
  }
  return reported.length > 0;
}

/** The outcome of a run. Its findings are made as they are asked for, and none is kept. */
export class RunResult {
  /** With `joinResult`, two threads can take `findingsOfRules` and `findingsOfJoin` at once. */
  constructor(
    private readonly files: FileInForce[],
    readonly joinResult: JoinResult,
  ) {}

  /**
   * Every finding with a record that is not `matched`. With `all`, also the matched pairs that needed a closer look;
   * `plainMatches` has the rest.
   */
  *findings({ all = false }: { all?: boolean } = {}): Generator<Finding> {
    for (const findingsOf of [findingsOfRules, findingsOfJoin]) {
      for (const each of findingsOf(this.joinResult))
        if (all || recordFindingsOf(each).some(({ status }) => status !== 'matched')) yield each;
    }
  }

  /** The records that matched on their scans alone, some at a time. It reads every file again. */
  async *plainMatches(): AsyncGenerator<RecordFinding[]> {
    const reference = new Reference(this.joinResult.reference);
    const partners = this.plainPartners();
    for (const [file, { side, submitter, source }] of this.files.entries()) {
      const { details } = await open(source, reference);
      for await (const batch of details()) {
        yield Array.from(batch.lines.subarray(0, batch.count)).flatMap((line, index) => {
          const other = { file: partners[file]![2 * line]!, line: partners[file]![2 * line + 1]! };
          if (other.line === 0) return [];
          return matchedFinding({ side, submitter, file, line, record: readDetail(side, lineAt(batch, index)) }, other);
        });
      }
    }
  }

  /** For each file and line, the other record's file and line. Few runs need it, so the join is made again. */
  private plainPartners(): Int32Array[] {
    const partners = this.files.map(({ scan }) => new Int32Array(2 * (lastLineIn(scan) + 1)));
    const note = (file: number, line: number, otherFile: number, otherLine: number): void => {
      partners[file]![2 * line] = otherFile;
      partners[file]![2 * line + 1] = otherLine;
    };
    joinBySsn(this.files, {
      open: () => undefined,
      pair: (_ssn, alike, payrollFile, payrollLine, file, line) => {
        if (!alike) return;
        note(payrollFile, payrollLine, file, line);
        note(file, line, payrollFile, payrollLine);
      },
    });
    return partners;
  }
}
