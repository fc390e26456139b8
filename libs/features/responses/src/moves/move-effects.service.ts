import type { Quarter } from '@cler/fehb';
import { formFor, prefillForm, reinstatementOf, type Form } from '@cler/forms';
import { Clock, sql } from '@cler/platform';
import {
  TRANSITIONS,
  TransitionService,
  type Actor,
  type BeforeMove,
  type Move,
  type MoveListener,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AnswerStoreService, type OpenedCorrectiveAction } from '../answers/answer-store.service';
import { addressedTo, recordsOf } from '../endings/ending';
import { EndingCheckService } from '../endings/ending-check.service';
import { CLER, EndingReviewService } from '../endings/ending-review.service';
import { NoticeService } from '../endings/notice.service';
import { FormStoreService } from '../forms/form-store.service';

/** Carries out the effects that the transition table gives a move on answers and forms, whoever made it. */
@Injectable()
export class MoveEffectsService implements MoveListener, OnModuleInit {
  constructor(
    private readonly transitions: TransitionService,
    private readonly answers: AnswerStoreService,
    private readonly forms: FormStoreService,
    private readonly checks: EndingCheckService,
    private readonly review: EndingReviewService,
    private readonly notices: NoticeService,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.transitions.subscribe(this);
  }

  async afterMove(move: Move, actor: Actor, moved: BeforeMove[]): Promise<void> {
    const { effects, title } = TRANSITIONS[move];
    const ids = moved.map(({ id }) => id);
    if (effects.includes('end-answer')) await this.endAnswers(move, actor, ids);
    if (effects.includes('draft-forms')) await this.forms.makeDrafts(sql`f.discrepancy_id = ANY(${ids})`);
    if (effects.includes('stop-clocks')) {
      const stopped = moved.filter(({ documentsAskedOn, carrierId }) => documentsAskedOn && carrierId !== actor.org);
      await this.notices.post(
        'disenrollment-stopped',
        stopped.map(({ id, quarter, carrierId }) => ({ to: carrierId, quarter, discrepancyId: id, why: `${title}.` })),
      );
    }
  }

  afterRun(quarter: Quarter): Promise<void> {
    return this.review.afterRun(quarter);
  }

  /** A carrier that disputes an action has not carried it out, and needs no telling. */
  private async endAnswers(move: Move, actor: Actor, ids: number[]): Promise<void> {
    const received = (await this.answers.end(ids)).filter(({ carrierId }) => carrierId !== actor.org);
    const withdrawn = move === 'find-new-code' ? await this.nowBarred(received) : received;
    await this.notices.post(
      'withdrawal',
      withdrawn.map(({ carrierId, quarter, discrepancyId, endsCoverage }) => ({
        ...{ to: carrierId, quarter, discrepancyId },
        why: endsCoverage
          ? 'Do not end this coverage. If you have, restore it without a break: a reinstatement will follow.'
          : 'Do not carry it out. If you have, tell the payroll office.',
      })),
    );
    await this.requireReinstatements(withdrawn.filter(({ endsCoverage }) => endsCoverage));
  }

  /** A new code takes nothing back by itself. It does where it shows that an ending was wrong. */
  private async nowBarred(received: OpenedCorrectiveAction[]): Promise<OpenedCorrectiveAction[]> {
    const endings = received.filter(({ endsCoverage }) => endsCoverage);
    const checked = await this.checks.all(endings.map((action) => ({ ...action, sealedDigest: null })));
    return checked.filter(({ check }) => check.bar);
  }

  private async requireReinstatements(endings: OpenedCorrectiveAction[]): Promise<void> {
    if (endings.length === 0) return;
    const ids = endings.map(({ discrepancyId }) => discrepancyId);
    const opened = await this.checks.open(ids);
    await this.transitions.apply('require-reinstatement', CLER, ids);
    const items = [];
    for (const ending of endings) {
      const { discrepancyId, quarter } = ending;
      const discrepancy = opened(discrepancyId);
      const formId = await this.forms.addDraft(discrepancyId, this.reinstatementFor(ending, discrepancy));
      items.push({ to: discrepancy.officeId, quarter, discrepancyId, why: `Release form ${formId}.` });
    }
    await this.notices.post('reinstatement-due', items);
  }

  /** An ending that was faxed or mailed has a date that only the office knows. */
  private reinstatementFor({ form, part }: OpenedCorrectiveAction, { detail, officeId }: OpenedDiscrepancy): Form {
    const records = recordsOf(detail);
    const ending = form
      ? formFor(part ?? undefined, addressedTo(part, form, records), records.carrier)
      : prefillForm('sf2810', { ...records, payroll: null, officeId: officeId ?? '' });
    return reinstatementOf(ending, { ...ending.official, date: this.clock.today() });
  }
}
