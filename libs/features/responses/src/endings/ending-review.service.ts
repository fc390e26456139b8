import { Caller } from '@cler/access';
import type { Bar } from '@cler/causes';
import { CalendarService } from '@cler/directory';
import type { Quarter } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import {
  DISCREPANCIES_LOCK,
  DiscrepancyStateService,
  TransitionService,
  type Actor,
  type Move,
} from '@cler/reconciliation';
import { TransmissionService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { AnswerStoreService } from '../answers/answer-store.service';
import { FormStoreService } from '../forms/form-store.service';
import { inWords } from './ending';
import { EndingCheckService } from './ending-check.service';
import { NoticeService, type NoticeItem } from './notice.service';

export const CLER: Actor = { name: 'CLER', org: null };

const HAS_CLOCK = sql`d.documents_asked_on IS NOT NULL`;

/** A discrepancy on which something is stopped, and why. */
export interface Stopped {
  discrepancyId: number;
  why: string;
}

/** The bars that say that someone may be paying for the enrollee. The others are no news once an ending is out. */
const SIGNS_OF_PAYMENT: Bar['kind'][] = [
  ...(['paid-by-own-office', 'paid-by-another-office'] as const),
  ...(['suggestion', 'rejected-record', 'unpaired-record'] as const),
];

/** Asks again about every ending that is under way, and stops those to which a bar has arisen. */
@Injectable()
export class EndingReviewService {
  /** For each quarter, the files that were in force when this process last reviewed it. */
  private readonly reviewedWith = new Map<Quarter, string>();

  constructor(
    private readonly database: Database,
    private readonly states: DiscrepancyStateService,
    private readonly transitions: TransitionService,
    private readonly answers: AnswerStoreService,
    private readonly forms: FormStoreService,
    private readonly checks: EndingCheckService,
    private readonly notices: NoticeService,
    private readonly transmissions: TransmissionService,
    private readonly calendar: CalendarService,
  ) {}

  /** A payroll file is evidence as soon as it is accepted, before any run has taken it. */
  async afterNewFiles(quarter: Quarter): Promise<void> {
    const files = await this.transmissions.payrollEditionFrom(quarter);
    if (this.reviewedWith.get(quarter) === files) return;
    await this.ofQuarter(quarter);
    this.reviewedWith.set(quarter, files);
  }

  async afterRun(quarter: Quarter): Promise<void> {
    for (const each of await this.calendar.online()) if (each <= quarter) await this.ofQuarter(each, each === quarter);
  }

  /** A later quarter's payment says nothing of an ending that the carrier has confirmed: people are hired again. */
  async ofQuarter(quarter: Quarter, withConfirmed = false): Promise<void> {
    const answered = await this.database.column<number>(sql`
      SELECT a.discrepancy_id FROM corrective_action c JOIN answer a ON a.id = c.answer_id
      WHERE c.quarter = ${quarter} AND c.ends_coverage AND a.ended_at IS NULL AND (c.file_id IS NULL OR NOT c.confirmed OR ${withConfirmed})`);
    const released = await this.forms.discrepanciesWithUnsentEndings(quarter);
    const clocked = await this.states.where(Caller.SCHEDULE, sql`d.quarter = ${quarter} AND ${HAS_CLOCK}`);
    await this.ofDiscrepancies([...new Set([...answered, ...released, ...clocked.map(({ id }) => id)])]);
  }

  async ofDiscrepancies(ids: number[]): Promise<void> {
    if (ids.length === 0) return;
    await this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      await this.reviewAnswers(ids);
      await this.reviewForms(ids);
      await this.reviewClocks(ids);
    });
  }

  /** Gives answered discrepancies back to their offices. */
  async returnAnswers(stopped: Stopped[]): Promise<void> {
    await this.moveEach('return', stopped);
    await this.moveEach('return-cleared', stopped);
    await this.notices.post('returned', await this.forOffices(stopped));
  }

  /** Makes released forms that no answer owns drafts again. */
  async returnForms(stopped: (Stopped & { id: number })[]): Promise<void> {
    await this.forms.makeDrafts(sql`f.id = ANY(${stopped.map(({ id }) => id)})`);
    await this.moveEach('return-form', stopped);
    await this.notices.post('returned', await this.forOffices(stopped));
  }

  private async reviewAnswers(ids: number[]): Promise<void> {
    const endings = await this.answers.correctiveActions(
      sql`a.discrepancy_id = ANY(${ids}) AND a.ended_at IS NULL AND c.ends_coverage AND NOT c.doubted`,
    );
    const [unsent, doubted]: [Stopped[], (Stopped & { id: number })[]] = [[], []];
    for (const { id, discrepancyId, fileId, confirmed, check } of await this.checks.correctiveActions(endings)) {
      if (!check.bar) continue;
      const isPaidFor = SIGNS_OF_PAYMENT.includes(check.bar.kind);
      // A carrier that confirmed early has ended the enrollment, and its next file no longer has it.
      const isDone = confirmed && check.bar.kind === 'no-longer-found';
      if (!fileId && !isDone) unsent.push({ discrepancyId, why: inWords(check.bar) });
      else if (isPaidFor) doubted.push({ id, discrepancyId, why: check.bar.reason });
    }
    await this.returnAnswers(unsent);
    await this.database.run(
      sql`UPDATE corrective_action SET doubted = TRUE WHERE id = ANY(${doubted.map(({ id }) => id)})`,
    );
    await this.notices.post('ending-in-doubt', await this.forOffices(doubted));
  }

  /** The office's own payment does not undo a release, since its answer may yet say that it knows. */
  private async reviewForms(ids: number[]): Promise<void> {
    const forms = await this.forms.released(sql`f.discrepancy_id = ANY(${ids}) AND f.ends_coverage`);
    const checked = await this.checks.all(forms.map((form) => ({ ...form, despitePayment: true })));
    await this.returnForms(
      checked.flatMap(({ id, discrepancyId, check: { bar } }) => (bar ? { id, discrepancyId, why: inWords(bar) } : [])),
    );
  }

  private async reviewClocks(ids: number[]): Promise<void> {
    const clocked = await this.states.where(Caller.SCHEDULE, sql`d.id = ANY(${ids}) AND ${HAS_CLOCK}`);
    const bars = await this.checks.barsOn(clocked.map(({ id }) => id));
    const stopped = clocked.flatMap(({ id, codes }) => {
      const why = bars.get(id)?.reason ?? (codes.includes(160) ? undefined : 'It is no longer a 160.');
      return why ? { discrepancyId: id, why } : [];
    });
    await this.moveEach('stop-disenrollment', stopped);
  }

  private async moveEach(move: Move, stopped: Stopped[]): Promise<void> {
    for (const note of new Set(stopped.map(({ why }) => why))) {
      const ids = stopped.flatMap(({ discrepancyId, why }) => (why === note ? discrepancyId : []));
      await this.transitions.apply(move, CLER, ids, { note });
    }
  }

  private async forOffices(stopped: Stopped[]): Promise<NoticeItem[]> {
    if (stopped.length === 0) return [];
    const whys = new Map(stopped.map(({ discrepancyId, why }) => [discrepancyId, why]));
    const states = await this.states.where(Caller.SCHEDULE, sql`d.id = ANY(${[...whys.keys()]})`);
    return states.map(({ id, quarter, officeId }) => ({
      to: officeId,
      quarter,
      discrepancyId: id,
      why: whys.get(id) ?? '',
    }));
  }
}
