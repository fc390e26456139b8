import type { Caller } from '@cler/access';
import { Contacts } from '@cler/directory';
import { formatDay, Refusal, type Day } from '@cler/fehb';
import { disenrollmentClocks } from '@cler/forms';
import { Clock, Database, Outbox, sql } from '@cler/platform';
import { Discrepancies } from '@cler/reconciliation';
import { Injectable } from '@nestjs/common';
import type { Movable } from './movable';
import { Moves, soleOutcome, type Moved, type MovePlan, type Selection } from './moves';

/** Starts the clocks of 5 CFR 890.308 on a 160. CLER keeps the dates; the carrier itself writes to the enrollee. */
@Injectable()
export class Disenrollments {
  constructor(
    private readonly database: Database,
    private readonly discrepancies: Discrepancies,
    private readonly moves: Moves,
    private readonly contacts: Contacts,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  askForDocuments(caller: Caller, one: Selection, day = this.clock.today()): Promise<Moved> {
    return this.start(caller, one, day, 'asks for the documents that show an enrollment to be valid', {
      move: 'ask-documents',
      set: () => sql`documents_asked_on = ${day}`,
    });
  }

  giveNotice(caller: Caller, one: Selection, day = this.clock.today()): Promise<Moved> {
    return this.start(caller, one, day, 'has sent an enrollee its notice of disenrollment', {
      move: 'give-notice',
      obstacle: (discrepancy) => tooEarlyForNotice(discrepancy, day),
      set: () => sql`notice_sent_on = ${day}`,
    });
  }

  private start(caller: Caller, one: Selection, day: Day, news: string, plan: MovePlan): Promise<Moved> {
    if (day > this.clock.today())
      throw new Refusal('invalid', 'That day has not come yet. Give the day on which you did it.');
    return this.database.transaction(async () => {
      const moved = soleOutcome(await this.moves.make(caller, one, plan));
      const discrepancy = await this.discrepancies.open(caller, moved.id);
      await this.outbox.post({
        cause: `${plan.move}/${moved.id}`,
        notice: 'disenrollment',
        to: discrepancy.officeId
          ? await this.contacts.emailsOf(discrepancy.officeId)
          : await this.contacts.staffEmails('admin'),
        letter: {
          subject: `Discrepancy ${moved.id} may end in disenrollment`,
          paragraphs: [
            `Carrier ${discrepancy.carrierId ?? ''} ${news}. If the enrollment is valid, answer now, or the enrollee may lose coverage.`,
          ],
          facts: disenrollmentClocks(discrepancy, day).deadlines.map((deadline) => [
            deadline.title,
            formatDay(deadline.day),
          ]),
          links: [{ label: 'Open the discrepancy', path: `/discrepancies/${moved.id}` }],
        },
      });
      return moved;
    });
  }
}

export function tooEarlyForNotice(discrepancy: Movable, day: Day): string | undefined {
  const due = disenrollmentClocks(discrepancy, day).next;
  return due
    ? `The office has until ${formatDay(due.day)} to send its documents. No notice can go before then.`
    : undefined;
}
