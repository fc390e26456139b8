import { Audit, type Caller } from '@cler/access';
import { Calendar, Policy, Submitters } from '@cler/directory';
import { addQuarters, TIMELINE } from '@cler/fehb';
import { disenrollmentClocks } from '@cler/forms';
import { Clock, Database, sql } from '@cler/platform';
import {
  differencesOf,
  Discrepancies,
  fieldsFor,
  hidden,
  inSightOf,
  MOVES,
  recordOf,
  summaryOf,
  TRANSITIONS,
  viewOfSide,
  type Discrepancy,
  type DiscrepancyMove,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import { tooEarlyForNotice } from './answers/disenrollments';
import { doubtAboutTerminating, refusalOf } from './answers/movable';
import { canConfirm } from './answers/suggestions';
import type { CaseFile } from './case-file.views';

/** One discrepancy with all that a person needs to answer it. */
@Injectable()
export class CaseFiles {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly discrepancies: Discrepancies,
    private readonly submitters: Submitters,
    private readonly calendar: Calendar,
    private readonly policy: Policy,
    private readonly clock: Clock,
    private readonly audit: Audit,
  ) {}

  async view(caller: Caller, id: number, reveal = false): Promise<CaseFile> {
    const discrepancy = await this.discrepancies.open(caller, id);
    const { detail, officeId, carrierId, found, unpaid, uncovered, referredTo } = discrepancy;
    await this.audit.record(caller, reveal ? 'discrepancy.reveal' : 'discrepancy.view', `discrepancy ${id}`);
    const payrollRecord = viewOfSide(caller, discrepancy, detail, 'payroll', reveal);
    const carrierRecord = viewOfSide(caller, discrepancy, detail, 'carrier', reveal);
    // The clocks stop once the enrollee is no longer found to be covered and not paid for.
    const isUnpaid = found && discrepancy.codes.includes(160);
    const started = isUnpaid ? discrepancy : { documentsAskedOn: null, noticeSentOn: null };
    const clocks = disenrollmentClocks(started, this.clock.today());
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
      terminationDoubt: doubtAboutTerminating(discrepancy) ?? null,
      suggested: suggestedFor(caller, discrepancy, reveal),
      lastQuarter: await this.lastQuarter(caller, discrepancy),
      nextDeadline: await this.nextDeadline(discrepancy, clocks.next),
      history: await this.history(caller, discrepancy),
      moves: this.movesFor(caller, discrepancy),
    };
  }

  private movesFor(caller: Caller, discrepancy: OpenedDiscrepancy): CaseFile['moves'] {
    const barred = {
      'confirm-suggestion': !canConfirm(caller, discrepancy),
      'give-notice': Boolean(tooEarlyForNotice(discrepancy, this.clock.today())),
    } as Record<string, boolean>;
    return caller.readOnly ? [] : MOVES.filter((move) => !barred[move] && !refusalOf(caller, discrepancy, move));
  }

  private async nextDeadline(
    { state, quarter }: OpenedDiscrepancy,
    running: CaseFile['nextDeadline'],
  ): Promise<CaseFile['nextDeadline']> {
    if (state === 'resolved' || state === 'cleared') return state === 'resolved' ? running : null;
    const step = state === 'open' ? 'H' : 'K';
    const due = { title: TIMELINE[step].title, day: (await this.calendar.datesOf(quarter))[step] };
    return running && (running.day <= due.day || due.day < this.clock.today()) ? running : due;
  }

  private async lastQuarter(
    caller: Caller,
    { enrolleeToken, quarter, officeId, carrierId }: OpenedDiscrepancy,
  ): Promise<CaseFile['lastQuarter']> {
    const last = await this.database.row<Discrepancy & { visible: boolean | null }>(sql`
      SELECT *, ${inSightOf(caller)} AS visible FROM discrepancy d WHERE enrollee_token = ${enrolleeToken} AND quarter = ${addQuarters(quarter, -1)}
      ORDER BY reason IS NULL, office_id IS DISTINCT FROM ${officeId}, carrier_id IS DISTINCT FROM ${carrierId}, occurrence LIMIT 1`);
    if (!last) return null;
    if (last.visible) return { ...last, officeNote: this.noteFor(caller, last, last.sealedOfficeNote) };
    return { ...last, id: null, reason: null, action: null, response: null, officeNote: null };
  }

  private async history(caller: Caller, discrepancy: OpenedDiscrepancy): Promise<CaseFile['history']> {
    const moves = await this.database.rows<Omit<DiscrepancyMove, 'at'> & { at: string }>(sql`
      SELECT * FROM discrepancy_move WHERE discrepancy_id = ${discrepancy.id} ORDER BY id`);
    return moves.map((move) => ({
      ...move,
      title: TRANSITIONS[move.move].title,
      note: this.noteFor(caller, discrepancy, move.sealedNote),
    }));
  }

  /** Notes are between the two who answer. */
  private noteFor(
    caller: Caller,
    { officeId, carrierId }: Pick<Discrepancy, 'officeId' | 'carrierId'>,
    note: Sealed<string> | null,
  ): string | null {
    return note && caller.sees(officeId, carrierId) ? this.keyring.unsealJson(note) : null;
  }
}

function suggestedFor(
  caller: Caller,
  { detail, joinedFindingId }: OpenedDiscrepancy,
  reveal: boolean,
): CaseFile['suggested'] {
  if (!detail.suggestion || joinedFindingId) return null;
  const { counterpart, seenBy, evidence } = detail.suggestion;
  const { side, submitterId, transmissionId, line, rejected } = counterpart;
  const known = hidden({ side, submitterId, status: rejected ? 'rejected' : 'discrepant', codes: [] });
  if (!caller.sees(...seenBy)) return { record: known, evidence: [] };
  const fields = fieldsFor(caller, recordOf(counterpart), {
    reveal,
    partner: (detail.payroll ?? detail.carrier)?.filled,
  });
  return { record: { ...known, transmissionId, line, fields }, evidence };
}
