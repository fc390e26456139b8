import { AuditService, type Caller } from '@cler/access';
import type { Bar } from '@cler/causes';
import { CalendarService, PolicyService, SubmitterService } from '@cler/directory';
import { TIMELINE } from '@cler/fehb';
import { disenrollmentClocks } from '@cler/forms';
import { Clock, Database, sql } from '@cler/platform';
import {
  differencesOf,
  DiscrepancyService,
  DiscrepancyStateService,
  fieldsFor,
  hidden,
  MOVES,
  recordOf,
  seesSuggestion,
  summaryOf,
  TRANSITIONS,
  viewOfSide,
  type DiscrepancyState,
  type Move,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { AnswerStoreService, inForceOn, type OpenedCorrectiveAction } from './answers/answer-store.service';
import { AnswerService } from './answers/answer.service';
import { tooEarlyForNotice } from './answers/disenrollment.service';
import { canConfirm } from './answers/suggestion.service';
import type { DiscrepancyDetail } from './discrepancy-detail.dto';
import { inWords } from './endings/ending';
import { EndingCheckService } from './endings/ending-check.service';
import { FormStoreService } from './forms/form-store.service';
import { carriersOf, refusalOf } from './moves/move-conditions';

const NOT_STARTED = { documentsAskedOn: null, noticeSentOn: null };

/** One discrepancy with all that a person needs to answer it. */
@Injectable()
export class DiscrepancyDetailService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly discrepancies: DiscrepancyService,
    private readonly states: DiscrepancyStateService,
    private readonly answers: AnswerService,
    private readonly answerStore: AnswerStoreService,
    private readonly forms: FormStoreService,
    private readonly checks: EndingCheckService,
    private readonly submitters: SubmitterService,
    private readonly calendar: CalendarService,
    private readonly policy: PolicyService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async view(caller: Caller, id: number, reveal = false): Promise<DiscrepancyDetail> {
    const discrepancy = await this.discrepancies.open(caller, id);
    const { detail, officeId, carrierId, found, unpaid, uncovered, referredTo } = discrepancy;
    await this.audit.record(caller, reveal ? 'discrepancy.reveal' : 'discrepancy.view', `discrepancy ${id}`);
    const payrollRecord = viewOfSide(caller, discrepancy, detail, 'payroll', reveal);
    const carrierRecord = viewOfSide(caller, discrepancy, detail, 'carrier', reveal);
    const actions = await this.answerStore.correctiveActions(inForceOn([id]));
    const is160 = discrepancy.codes.includes(160);
    const barOn160 = is160 ? ((await this.checks.barsOn([id])).get(id) ?? null) : null;
    const bar = await this.barTo(caller, discrepancy, actions, barOn160);
    const clocks = disenrollmentClocks(is160 && !barOn160 ? discrepancy : NOT_STARTED, this.clock.today());
    const barred: Partial<Record<Move, boolean>> = {
      confirm: bar !== null && actions.some((each) => each.endsCoverage && each.carrierId === caller.org),
      reopen: !(await this.answers.withdrawable([discrepancy])).has(id),
      'confirm-suggestion': !canConfirm(caller, discrepancy),
      'ask-documents': barOn160 !== null,
      'give-notice': barOn160 !== null || Boolean(tooEarlyForNotice(discrepancy, this.clock.today())),
    };
    return {
      ...summaryOf(caller, discrepancy, (await this.policy.get()).escalationFailCount),
      ...{
        found,
        unpaid,
        uncovered,
        referredTo,
        payrollRecord,
        carrierRecord,
        rule: detail.rule,
        clocks: clocks.deadlines,
      },
      office: officeId ? await this.submitters.get(officeId) : null,
      carrier: carrierId ? await this.submitters.get(carrierId) : null,
      differences: payrollRecord?.fields && carrierRecord?.fields ? differencesOf(detail) : [],
      officeNote: this.noteFor(caller, discrepancy, discrepancy.sealedOfficeNote),
      carrierNote: this.noteFor(caller, discrepancy, discrepancy.sealedCarrierNote),
      hasReleasedForm: await this.database.value(
        sql`SELECT EXISTS (SELECT FROM form WHERE discrepancy_id = ${id} AND released_at IS NOT NULL)`,
      ),
      bar,
      terminationDoubt: barOn160 && inWords(barOn160),
      reinstatementDue: discrepancy.reinstatementDue,
      actions: actions.map(summaryOfAction),
      suggested: suggestedFor(caller, discrepancy, reveal),
      lastQuarter: await this.lastQuarter(caller, discrepancy),
      nextDeadline: await this.nextDeadline(discrepancy, clocks.next),
      history: await this.history(caller, discrepancy),
      moves: caller.readOnly ? [] : MOVES.filter((move) => !barred[move] && !refusalOf(caller, discrepancy, move)),
    };
  }

  /** To the ending that the answer asks for; or else to one that the office has released; or else to any. */
  private async barTo(
    caller: Caller,
    discrepancy: OpenedDiscrepancy,
    actions: OpenedCorrectiveAction[],
    barOn160: Bar | null,
  ): Promise<Bar | null> {
    const checked = actions.length
      ? await this.checks.correctiveActions(actions.filter(({ endsCoverage }) => endsCoverage))
      : await this.checks.all(
          caller.sees(discrepancy)
            ? await this.forms.released(sql`f.discrepancy_id = ${discrepancy.id} AND f.ends_coverage`)
            : [],
        );
    return actions.length || checked.length ? (checked.at(-1)?.check.bar ?? null) : barOn160;
  }

  private async nextDeadline(
    { state, quarter }: OpenedDiscrepancy,
    running: DiscrepancyDetail['nextDeadline'],
  ): Promise<DiscrepancyDetail['nextDeadline']> {
    if (state === 'resolved' || state === 'cleared') return null;
    const step = state === 'open' ? 'H' : 'K';
    const due = { title: TIMELINE[step].title, day: (await this.calendar.datesOf(quarter))[step] };
    return running && (running.day <= due.day || due.day < this.clock.today()) ? running : due;
  }

  private async lastQuarter(caller: Caller, discrepancy: OpenedDiscrepancy): Promise<DiscrepancyDetail['lastQuarter']> {
    const last = await this.states.lastQuarterOf(caller, discrepancy);
    if (!last) return null;
    if (last.visible) return { ...last, officeNote: this.noteFor(caller, last, last.sealedOfficeNote) };
    return { ...last, id: null, reason: null, action: null, response: null, officeNote: null };
  }

  private async history(caller: Caller, discrepancy: OpenedDiscrepancy): Promise<DiscrepancyDetail['history']> {
    const moves = await this.states.historyOf([discrepancy.id]);
    return moves.map((move) => ({
      ...move,
      title: TRANSITIONS[move.move].title,
      note: this.noteFor(caller, discrepancy, move.sealedNote),
    }));
  }

  /** Notes are between those who answer. */
  private noteFor(caller: Caller, discrepancy: DiscrepancyState, note: Sealed<string> | null): string | null {
    return note && caller.sees(discrepancy, ...carriersOf(discrepancy)) ? this.keyring.unsealJson(note) : null;
  }
}

function summaryOfAction(action: OpenedCorrectiveAction): DiscrepancyDetail['actions'][number] {
  const { carrierId, endsCoverage, confirmed, withForm, formId, fileId, despitePaymentUpTo } = action;
  return {
    ...{ carrierId, endsCoverage, confirmed },
    formId: withForm ? formId : null,
    despitePayment: endsCoverage && despitePaymentUpTo !== null,
    sent: fileId !== null,
  };
}

function suggestedFor(caller: Caller, discrepancy: OpenedDiscrepancy, reveal: boolean): DiscrepancyDetail['suggested'] {
  const { detail, joinedFindingId } = discrepancy;
  if (!detail.suggestion || joinedFindingId) return null;
  const { counterpart, evidence } = detail.suggestion;
  const { side, submitterId, transmissionId, line, rejected } = counterpart;
  const known = hidden({ side, submitterId, status: rejected ? 'rejected' : 'discrepant', codes: [] });
  if (!seesSuggestion(caller, discrepancy, detail)) return { record: known, evidence: [] };
  const fields = fieldsFor(caller, recordOf(counterpart), {
    reveal,
    partner: (detail.payroll ?? detail.carrier)?.filled,
  });
  return { record: { ...known, transmissionId, line, fields }, evidence };
}
