import type { Caller } from '@cler/access';
import { ResponseCodes, Submitters, type ResponseCode } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { Clock, Database, sql } from '@cler/platform';
import { NO_ANSWER } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import type { Confirmation, Resolution } from './answer.views';
import { movedOf, Moves, type Outcome, type Selection } from './moves';
import { Referrals } from './referrals';

/** What offices, carriers and administrators say to discrepancies. */
@Injectable()
export class Answers {
  constructor(
    private readonly database: Database,
    private readonly moves: Moves,
    private readonly codes: ResponseCodes,
    private readonly submitters: Submitters,
    private readonly referrals: Referrals,
    private readonly clock: Clock,
  ) {}

  async resolve(caller: Caller, selection: Selection, answer: Resolution): Promise<Outcome[]> {
    const reason = await this.codes.require('reason', answer.reason);
    const action = await this.codes.require('action', answer.action);
    requireNote(answer.note, reason, action);
    const otherOffice = action.needs === 'office' ? await this.otherOffice(caller, answer.otherOffice) : null;
    return this.database.transaction(async () => {
      const outcomes = await this.moves.make(caller, selection, {
        move: action.handsOver ? 'ask-carrier' : 'resolve',
        codes: [reason.code, action.code],
        note: answer.note ?? undefined,
        obstacle: ({ hasReleasedForm }) =>
          action.needs === 'form' && !hasReleasedForm
            ? `Action ${action.code} needs a form. Release an SF 2809 or SF 2810 first.`
            : undefined,
        set: (note) => sql`
          reason = ${reason.code}, action = ${action.code}, referred_to = ${otherOffice}, sealed_office_note = ${note},
          action_sent = FALSE, response = NULL, sealed_carrier_note = NULL, answered_at = coalesce(answered_at, ${this.clock.now()})`,
      });
      if (action.needs === 'office') await this.referrals.tellOtherOffices(caller, movedOf(outcomes));
      return outcomes;
    });
  }

  async confirm(caller: Caller, selection: Selection, answer: Confirmation): Promise<Outcome[]> {
    const response = await this.codes.require('response', answer.response);
    requireNote(answer.note, response);
    return this.moves.make(caller, selection, {
      move: response.handsOver ? 'dispute' : 'confirm',
      codes: [response.code],
      note: answer.note ?? undefined,
      set: (note) =>
        sql`response = ${response.code}, sealed_carrier_note = ${note}, confirmed_at = coalesce(confirmed_at, ${this.clock.now()})`,
    });
  }

  reopen(caller: Caller, selection: Selection, note: string): Promise<Outcome[]> {
    return this.moves.make(caller, selection, { move: 'reopen', note, set: () => NO_ANSWER });
  }

  addNote(caller: Caller, selection: Selection, note: string): Promise<Outcome[]> {
    return this.moves.make(caller, selection, { move: 'note', note });
  }

  /** Gives discrepancies whose office is unknown to an office. */
  async assign(caller: Caller, selection: Selection, officeId: string): Promise<Outcome[]> {
    await this.submitters.require(officeId, 'payroll');
    return this.database.transaction(async () => {
      const plan = {
        move: 'assign',
        note: `Assigned to ${officeId}.`,
        set: () => sql`office_id = ${officeId}`,
      } as const;
      const outcomes = await this.moves.make(caller, selection, plan);
      await this.referrals.tellAssignee(officeId, movedOf(outcomes));
      return outcomes;
    });
  }

  private async otherOffice(caller: Caller, id: string | undefined): Promise<string | null> {
    if (!id) return null;
    const message = 'That is your own office. Name the office that must act, or choose another action.';
    if (id === caller.org) throw new Refusal('invalid', message, [{ where: 'otherOffice', message }]);
    return (await this.submitters.require(id, 'payroll')).id;
  }
}

function requireNote(note: string | null | undefined, ...codes: ResponseCode[]): void {
  const needy = codes.find(({ needs }) => needs === 'note');
  if (!needy || note) return;
  const message = `${needy.code} needs a note that explains it. Add one.`;
  throw new Refusal('invalid', message, [{ where: 'note', message }]);
}
