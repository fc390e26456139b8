import { RECORD_STATUSES, SIDES, type RecordStatus, type Side } from '@cler/fehb';
import { lineAt, readDetail } from '@cler/layouts';
import type { QuarterFacts } from '../compare';
import { OTHER_SIDE } from '../edit/edit-line';
import { findingsOf, type Case, type Finding } from '../finding';
import { readerOf } from '../source';
import { CaseMaker } from './cases';
import { FATE, type Joined } from './join';
import type { OpenRecords } from './open-records';
import type { Part, SideRecords } from './side-records';

export type StatusCounts = Record<RecordStatus, number>;

/** The outcome of a run. Its cases are made as they are asked for, and none is kept. */
export class Reconciliation {
  private counted: StatusCounts[] | null = null;

  constructor(
    private readonly records: Record<Side, SideRecords>,
    private readonly joined: Record<Side, Joined>,
    private readonly open: OpenRecords,
    private readonly facts: QuarterFacts,
  ) {}

  /**
   * Every case with a record that is not `matched`: by office and line, and then the carrier records that are alone.
   * With `all`, also the matched pairs that the rules had to look at; `plainMatches` has the rest.
   */
  *cases({ all = false }: { all?: boolean } = {}): Generator<Case> {
    const totals: StatusCounts[] = [];
    for (const { file, size } of this.parts())
      totals[file] = {
        ...(Object.fromEntries(RECORD_STATUSES.map((status) => [status, 0])) as StatusCounts),
        matched: size,
      };
    for (const each of this.examined()) {
      const reported = findingsOf(each).filter(({ status }) => status !== 'matched');
      for (const { file, status } of reported) {
        totals[file]!.matched--;
        totals[file]![status]++;
      }
      if (all || reported.length > 0) yield each;
    }
    this.counted = totals;
  }

  /** For each file, how many records have each status. It costs nothing once `cases` has been read to its end. */
  totals(): StatusCounts[] {
    if (!this.counted) for (const cases = this.cases(); !cases.next().done;);
    return this.counted!;
  }

  /** The records that matched without a closer look. It reads every file again. */
  async *plainMatches(): AsyncGenerator<Finding> {
    for (const { side, submitter, file, source, first } of this.parts()) {
      const { fates, partners } = this.joined[side];
      const reader = readerOf(source, this.facts.reference);
      await reader.readHeader();
      let order = first;
      for await (const batch of reader.readDetails()) {
        for (let index = 0; index < batch.count; index++, order++) {
          if (fates[order] !== FATE.matched) continue;
          yield {
            side,
            submitter,
            file,
            line: batch.lines[index]!,
            status: 'matched',
            codes: [],
            explanations: [],
            record: readDetail(side, lineAt(batch, index)),
            rule: 'ssn',
            other: this.records[OTHER_SIDE[side]].placeAt(partners[order]!),
            awaitedSubmitter: null,
            suggestion: null,
            ssnOnRejectedPayroll: false,
          };
        }
      }
    }
  }

  private parts(): Part[] {
    return SIDES.flatMap((side) => this.records[side].parts);
  }

  private *examined(): Generator<Case> {
    const { records, joined, open } = this;
    const maker = new CaseMaker(records, open, this.facts);
    for (const order of records.payroll.wanted()) {
      const fate = joined.payroll.fates[order];
      if (fate === FATE.paired) yield maker.ofPair(order, joined.payroll.partners[order]!, 'ssn');
      else if (fate === FATE.open) {
        const pair = open.pairOf('payroll', order);
        yield pair ? maker.ofPair(order, pair.carrier.order, pair.rule) : maker.ofSingle('payroll', order);
      }
    }
    for (const order of records.carrier.wanted())
      if (joined.carrier.fates[order] === FATE.open && !open.pairOf('carrier', order))
        yield maker.ofSingle('carrier', order);
  }
}
