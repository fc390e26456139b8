import type { Caller } from '@cler/access';
import { ResponseCodeService, SubmitterService, type ResponseCode } from '@cler/directory';
import type { Sealed } from '@cler/encryption';
import { Refusal } from '@cler/fehb';
import { sql } from '@cler/platform';
import { TransitionService, type DiscrepancyState, type MoveValues } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { EndingCheckService } from '../endings/ending-check.service';
import { idsOf, MoveService, type Outcome, type Refuse, type Selection } from '../moves/move.service';
import { AnswerStoreService, inForceOn, type NewAnswer } from './answer-store.service';
import type { Confirmation, Resolution } from './answer.dto';
import { CarrierRequestService } from './carrier-request.service';
import { ReferralService } from './referral.service';

/** One answer may go to tens of thousands, whose checks and rows together would hold much memory. */
const ANSWERS_AT_ONCE = 2000;

type Answered = Pick<NewAnswer, 'discrepancyId' | 'quarter'>;

/** What offices, carriers and administrators say to discrepancies. */
@Injectable()
export class AnswerService {
  constructor(
    private readonly moves: MoveService,
    private readonly transitions: TransitionService,
    private readonly store: AnswerStoreService,
    private readonly requests: CarrierRequestService,
    private readonly checks: EndingCheckService,
    private readonly codes: ResponseCodeService,
    private readonly submitters: SubmitterService,
    private readonly referrals: ReferralService,
  ) {}

  async resolve(
    caller: Caller,
    selection: Selection,
    answer: Resolution & Pick<MoveValues, 'notes'>,
  ): Promise<Outcome[]> {
    const reason = await this.codes.require('reason', answer.reason);
    const action = await this.codes.require('action', answer.action);
    requireNote(answer.note, reason, action);
    if (answer.form && !action.handsOver)
      throw invalid('form', `Action ${action.code} sends no form. Choose one that asks the carrier to act.`);
    if (answer.despitePayment && !selection.ids)
      throw invalid('despitePayment', 'Say this only of discrepancies that you name by their ids.');
    const otherOffice = action.needs === 'office' ? await this.otherOffice(caller, answer.otherOffice) : null;
    const move = action.handsOver ? 'ask-carrier' : 'resolve';
    const values = { reason: reason.code, action: action.code, note: answer.note, notes: answer.notes };

    return this.moves.make(caller, selection, move, values, async (allowed, refuse) => {
      const answers: Answered[] = [];
      for (let from = 0; from < allowed.length; from += ANSWERS_AT_ONCE)
        answers.push(...(await this.storeAnswers(allowed.slice(from, from + ANSWERS_AT_ONCE), action, answer, refuse)));
      const ids = answers.map(({ discrepancyId }) => discrepancyId);
      if (action.needs !== 'office') return this.transitions.apply(move, caller, ids, values);
      for (const referral of await this.referrals.group(answers, otherOffice)) {
        await this.transitions.apply(move, caller, referral.ids, { ...values, referredTo: referral.referredTo });
        await this.referrals.tellOtherOffice(caller, referral);
      }
    });
  }

  async confirm(caller: Caller, selection: Selection, answer: Confirmation): Promise<Outcome[]> {
    const response = await this.codes.require('response', answer.response);
    requireNote(answer.note, response);
    const values = { response: response.code, note: answer.note };
    if (response.handsOver) return this.moves.make(caller, selection, 'dispute', values);

    return this.moves.make(caller, selection, 'confirm', values, async (allowed, refuse) => {
      const confirmed = await this.withoutBarredEndings(caller, allowed, refuse);
      const awaiting = (count: number): number[] =>
        idsOf(confirmed.filter((d) => d.awaitedCarrierIds.length === count));
      await this.store.confirm(idsOf(confirmed), caller.org);
      await this.transitions.apply('confirm', caller, awaiting(1), values);
      await this.transitions.apply('confirm-first', caller, awaiting(2), values);
    });
  }

  reopen(caller: Caller, selection: Selection, note: string): Promise<Outcome[]> {
    return this.moves.make(caller, selection, 'reopen', {}, async (allowed, refuse) => {
      const reopened = await this.withdrawable(allowed);
      for (const { id } of allowed) if (!reopened.has(id)) refuse(id, 'The latest reconciliation no longer finds it.');
      await this.transitions.apply('reopen', caller, [...reopened], { note });
    });
  }

  /** An ending that the carrier has can always be withdrawn, even where the files now agree. */
  async withdrawable(discrepancies: DiscrepancyState[]): Promise<Set<number>> {
    const gone = idsOf(discrepancies.filter(({ found, reinstatementDue }) => !found && !reinstatementDue));
    const ended = gone.length
      ? await this.store.correctiveActions(
          sql`${inForceOn(gone)} AND c.ends_coverage AND (c.file_id IS NOT NULL OR c.confirmed)`,
        )
      : [];
    const present = idsOf(discrepancies.filter(({ found, reinstatementDue }) => found || reinstatementDue));
    return new Set([...present, ...ended.map(({ discrepancyId }) => discrepancyId)]);
  }

  addNote(caller: Caller, selection: Selection, note: string): Promise<Outcome[]> {
    return this.moves.make(caller, selection, 'note', { note });
  }

  /** Gives discrepancies whose office is unknown to an office. */
  async assign(caller: Caller, selection: Selection, officeId: string): Promise<Outcome[]> {
    await this.submitters.require(officeId, 'payroll');
    return this.moves.make(caller, selection, 'assign', {}, async (allowed) => {
      await this.transitions.apply('assign', caller, idsOf(allowed), { officeId, note: `Assigned to ${officeId}.` });
      await this.referrals.tellAssignee(officeId, allowed);
    });
  }

  private async storeAnswers(
    discrepancies: DiscrepancyState[],
    action: ResponseCode,
    answer: Resolution & Pick<MoveValues, 'notes'>,
    refuse: Refuse,
  ): Promise<Answered[]> {
    const answers = action.handsOver
      ? await this.requests.plan(discrepancies, action, answer, refuse)
      : discrepancies.map(({ id, quarter }) => ({ discrepancyId: id, quarter, asks: [] }));
    const noteOn = (id: number): Sealed<string> | null =>
      this.transitions.sealNote(answer.notes?.get(id) ?? answer.note);
    await this.store.add(
      answer,
      answers.map((each) => ({ ...each, sealedNote: noteOn(each.discrepancyId) })),
    );
    return answers.map(({ discrepancyId, quarter }) => ({ discrepancyId, quarter }));
  }

  private async withoutBarredEndings(
    { org }: Caller,
    discrepancies: DiscrepancyState[],
    refuse: Refuse,
  ): Promise<DiscrepancyState[]> {
    const endings = await this.store.correctiveActions(
      sql`${inForceOn(idsOf(discrepancies))} AND c.ends_coverage AND c.carrier_id = ${org}`,
    );
    const barred = new Set<number>();
    for (const { discrepancyId, check } of await this.checks.correctiveActions(endings)) {
      if (!check.bar) continue;
      barred.add(discrepancyId);
      refuse(discrepancyId, `Do not end this coverage. ${check.bar.reason} Dispute the action, or contact the office.`);
    }
    return discrepancies.filter(({ id }) => !barred.has(id));
  }

  private async otherOffice(caller: Caller, id: string | undefined): Promise<string | null> {
    if (!id) return null;
    if (id === caller.org)
      throw invalid('otherOffice', 'That is your own office. Name the office that must act, or choose another action.');
    return (await this.submitters.require(id, 'payroll')).id;
  }
}

function invalid(where: string, message: string): Refusal {
  return new Refusal('invalid', message, [{ where, message }]);
}

function requireNote(note: string | null | undefined, ...codes: ResponseCode[]): void {
  const needy = codes.find(({ needs }) => needs === 'note');
  if (needy && !note) throw invalid('note', `${needy.code} needs a note that explains it. Add one.`);
}
