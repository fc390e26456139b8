import { setImmediate } from 'node:timers/promises';
import type { Caller } from '@cler/access';
import { explainByActions } from '@cler/causes';
import { ReferenceService, SuccessorService } from '@cler/directory';
import { addQuarters, Reference, Refusal, type Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import { CoverageEvidenceService } from '@cler/reconciliation';
import { PremiumLookupService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { EvidenceService } from './evidence.service';
import { explainToOffice, type ExplainedDiscrepancy, type ExplainedFinding } from './explained-discrepancy';
import { LastAnswerService } from './last-answer.service';
import { LastQuarterService } from './last-quarter.service';

/** So many are held in memory, at about 2 KB each, to be sought in the quarter before in one pass over its index. */
const MOST_AT_ONCE = 110_000;
/** So many are explained before other work gets its turn. */
const BATCH = 2000;

/** Explains discrepancies as things stand now. The caller audits what it shows. */
@Injectable()
export class ExplanationService {
  constructor(
    private readonly references: ReferenceService,
    private readonly successors: SuccessorService,
    private readonly evidence: EvidenceService,
    private readonly lastQuarter: LastQuarterService,
    private readonly lastAnswers: LastAnswerService,
    private readonly premiums: PremiumLookupService,
    private readonly coverage: CoverageEvidenceService,
  ) {}

  /** With last year's rates, which may have been withheld by mistake, and next year's, which a form may elect. */
  async referenceFor(quarter: Quarter): Promise<Reference> {
    const { data } = await this.references.load(quarter, addQuarters(quarter, -4), addQuarters(quarter, 4));
    return new Reference({ ...data, successors: await this.successors.all() });
  }

  async one(caller: Caller, id: number): Promise<ExplainedDiscrepancy> {
    const found = await this.find(caller, id);
    if (!found) throw new Refusal('not-found', 'There is no such discrepancy whose cause you may see.');
    return found;
  }

  async find(caller: Caller, id: number): Promise<ExplainedDiscrepancy | undefined> {
    const quarter = await this.evidence.quarterOf(caller, id);
    if (quarter) for await (const [found] of this.all(caller, quarter, sql`d.id = ${id}`)) return found;
    return undefined;
  }

  async ofRecord(caller: Caller, transmissionId: number, line: number): Promise<ExplainedFinding> {
    const evidence = await this.evidence.ofRecord(caller, transmissionId, line);
    if (typeof evidence === 'number') return this.one(caller, evidence);
    return { evidence, explanation: explainToOffice(evidence, await this.referenceFor(evidence.quarter)) };
  }

  /**
   * The quarter's discrepancies, as `d`, that meet a condition, some at a time and in no order. Personnel actions come
   * first and need nothing more, so what they explain is given at once.
   */
  async *all(caller: Caller, quarter: Quarter, condition: Sql): AsyncGenerator<ExplainedDiscrepancy[]> {
    const reference = await this.referenceFor(quarter);
    const waiting: ExplainedDiscrepancy[] = [];
    for await (const batch of this.evidence.of(caller, quarter, condition)) {
      for (const each of batch) each.explanation = explainToOffice(each.evidence, reference, explainByActions);
      yield* finalIn(batch, waiting);
      if (waiting.length >= MOST_AT_ONCE) yield* this.explainFurther(quarter, waiting.splice(0), reference);
    }
    if (waiting.length > 0) yield* this.explainFurther(quarter, waiting, reference);
  }

  /**
   * Last quarter's answer counts only where nothing else explains a discrepancy, and other payroll records only where
   * a proposal would end an enrollment. Both are costly, so they are fetched for those alone, which are explained again.
   */
  private async *explainFurther(
    quarter: Quarter,
    discrepancies: ExplainedDiscrepancy[],
    reference: Reference,
  ): AsyncGenerator<ExplainedDiscrepancy[]> {
    const unexplained = discrepancies.filter(({ explanation }) => !explanation);
    const unfinished = discrepancies.filter(({ explanation }) => explanation);
    const enrollees = unexplained.map(({ evidence }) => evidence);
    const lastQuarterOf = await this.lastQuarter.before(quarter, enrollees, reference);
    await this.addLaterPremiums(enrollees.filter(({ codes }) => codes.includes(160)));
    const explain = (discrepancy: ExplainedDiscrepancy): void => {
      const { evidence } = discrepancy;
      discrepancy.explanation = explainToOffice({ lastQuarter: lastQuarterOf(evidence), ...evidence }, reference);
    };
    for await (const batch of inBatches(unexplained)) {
      batch.forEach(explain);
      yield* finalIn(batch, unfinished);
    }

    const lastAnswers = await this.lastAnswers.before(
      quarter,
      unfinished.filter(({ explanation }) => !explanation),
    );
    const coverage = await this.coverage.byIds(unfinished.flatMap(({ id, explanation }) => (explanation ? id : [])));
    for await (const batch of inBatches(unfinished)) {
      for (const discrepancy of batch) {
        const { id, evidence } = discrepancy;
        evidence.lastAnswer = lastAnswers.get(id);
        evidence.coverage = coverage.get(id) ?? null;
        if (evidence.lastAnswer ?? evidence.coverage) explain(discrepancy);
      }
      yield batch;
    }
  }

  private async addLaterPremiums(absent: ExplainedFinding['evidence'][]): Promise<void> {
    const premiums = await this.premiums.after(
      absent.map(({ asOf, officeId, carrier }) => ({ asOf, officeId, records: carrier ? [carrier] : [] })),
    );
    absent.forEach((evidence, index) => (evidence.laterPremiums = premiums[index]));
  }
}

/** Gives those that need no more evidence, if there are any, and adds the others to `rest`. */
function* finalIn(batch: ExplainedDiscrepancy[], rest: ExplainedDiscrepancy[]): Generator<ExplainedDiscrepancy[]> {
  const final: ExplainedDiscrepancy[] = [];
  for (const each of batch) (each.explanation && !each.explanation.endsEnrollment ? final : rest).push(each);
  if (final.length > 0) yield final;
}

async function* inBatches<Item>(items: Item[]): AsyncGenerator<Item[]> {
  for (let from = 0; from < items.length; from += BATCH) {
    yield items.slice(from, from + BATCH);
    await setImmediate();
  }
}
