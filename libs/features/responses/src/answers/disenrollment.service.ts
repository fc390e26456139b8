import type { Caller } from '@cler/access';
import { ContactService } from '@cler/directory';
import { formatDay, Refusal, type Day } from '@cler/fehb';
import { disenrollmentClocks, type DisenrollmentDays } from '@cler/forms';
import { Clock, Outbox } from '@cler/platform';
import {
  DiscrepancyService,
  DiscrepancyStateService,
  TRANSITIONS,
  TransitionService,
  type OpenedDiscrepancy,
} from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import { EndingCheckService } from '../endings/ending-check.service';
import { MoveService, only, soleOutcome, type Moved } from '../moves/move.service';

const NEWS = {
  'ask-documents': 'asks for the documents that show an enrollment to be valid',
  'give-notice': 'has sent an enrollee its notice of disenrollment',
};

/** Starts the clocks of 5 CFR 890.308 on a 160. CLER keeps the dates; the carrier itself writes to the enrollee. */
@Injectable()
export class DisenrollmentService {
  constructor(
    private readonly discrepancies: DiscrepancyService,
    private readonly states: DiscrepancyStateService,
    private readonly moves: MoveService,
    private readonly transitions: TransitionService,
    private readonly checks: EndingCheckService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async start(
    caller: Caller,
    id: number,
    move: keyof typeof NEWS,
    { day = this.clock.today(), version }: { day?: Day; version?: number },
  ): Promise<Moved> {
    if (day > this.clock.today()) throw invalidDay('That day has not come yet. Give the day on which you did it.');
    const outcomes = await this.moves.make(caller, only(id, version), move, {}, async () => {
      const bar = (await this.checks.barsOn([id])).get(id);
      if (bar) throw new Refusal('conflict', `The enrollee cannot be disenrolled. ${bar.reason}`);
      const discrepancy = await this.discrepancies.open(caller, id);
      const earliest = await this.earliestDay(discrepancy);
      if (day < earliest)
        throw invalidDay(
          `The office has had this discrepancy as it stands since ${formatDay(earliest)}. Give that day or a later one.`,
        );
      const wait = move === 'give-notice' && tooEarlyForNotice(discrepancy, day);
      if (wait) throw new Refusal('conflict', wait);
      await this.transitions.apply(move, caller, [id], { day });
      await this.tellOffice(await this.discrepancies.open(caller, id), move, day);
    });
    return soleOutcome(outcomes);
  }

  /** The day of its publication, or of the last move that made it new again or stopped its clocks. */
  private async earliestDay({ id, foundAt }: OpenedDiscrepancy): Promise<Day> {
    const last = (await this.states.historyOf([id])).findLast(
      ({ move, fromState, toState }) =>
        move === 'find-again' ||
        move === 'find-new-code' ||
        (fromState === 'resolved' && toState === 'open') ||
        TRANSITIONS[move].effects.includes('stop-clocks'),
    );
    return this.clock.dayOf(new Date(last?.at ?? foundAt ?? this.clock.now()));
  }

  private async tellOffice(discrepancy: OpenedDiscrepancy, move: keyof typeof NEWS, day: Day): Promise<void> {
    const { id, version, officeId, carrierId } = discrepancy;
    await this.outbox.post({
      dedupeKey: `${move}/${id}/${version}`,
      notice: 'disenrollment',
      to: officeId ? await this.contacts.emailsOf(officeId) : await this.contacts.staffEmails('admin'),
      letter: {
        subject: `Discrepancy ${id} may end in disenrollment`,
        paragraphs: [
          `Carrier ${carrierId ?? ''} ${NEWS[move]}. If the enrollment is valid, answer now, or the enrollee may lose coverage.`,
        ],
        facts: disenrollmentClocks(discrepancy, day).deadlines.map(({ title, day }) => [title, formatDay(day)]),
        links: [{ label: 'Open the discrepancy', path: `/discrepancies/${id}` }],
      },
    });
  }
}

export function tooEarlyForNotice(started: DisenrollmentDays, day: Day): string | undefined {
  const due = disenrollmentClocks(started, day).next;
  return due
    ? `The office has until ${formatDay(due.day)} to send its documents. No notice can go before then.`
    : undefined;
}

function invalidDay(message: string): Refusal {
  return new Refusal('invalid', message, [{ where: 'day', message }]);
}
