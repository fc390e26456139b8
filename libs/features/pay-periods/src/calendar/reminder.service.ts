import { ContactService, SubmitterService } from '@cler/directory';
import { addDays, formatDay } from '@cler/fehb';
import { Clock, Database, Outbox, sql, type Letter } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { Period } from './calendar-periods';
import { PayCalendarRow } from './pay-calendar.entity';
import { PayCalendarService } from './pay-calendar.service';

/** An office that sets a first period long past is not mailed about each one since. */
const OLDEST_DAYS = 90;

/** Reminds an office once of each period whose file is missing. */
@Injectable()
export class ReminderService {
  constructor(
    private readonly database: Database,
    private readonly calendars: PayCalendarService,
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async sendDue(): Promise<void> {
    const oldest = addDays(this.clock.today(), -OLDEST_DAYS);
    const settings = await this.database.repository(PayCalendarRow).find();
    for (const { id, name, payCycle, payPeriodEnd } of settings.length > 0 ? await this.submitters.active() : []) {
      const { sendsFrom } = settings.find(({ officeId }) => officeId === id) ?? {};
      if (!sendsFrom || !payCycle) continue;
      for (const period of (await this.calendars.periodsOf(id, { payCycle, payPeriodEnd }, sendsFrom)).toReversed())
        if (period.status === 'missing' && period.dueOn >= oldest) await this.remind(id, name, period);
    }
  }

  private remind(officeId: string, name: string, period: Period): Promise<void> {
    return this.database.transaction(async () => {
      const isFirst = await this.database.run(sql`
        INSERT INTO pay_period_reminder (office_id, period_end, sent_on) VALUES (${officeId}, ${period.end}, ${this.clock.today()})
        ON CONFLICT DO NOTHING`);
      if (!isFirst) return;
      await this.outbox.post({
        dedupeKey: `pay-period/${officeId}/${period.end}`,
        notice: 'pay-period',
        to: await this.contacts.emailsOf(officeId),
        letter: letterFor(officeId, name, period),
      });
    });
  }
}

function letterFor(officeId: string, name: string, { start, end, dueOn, files: [last] }: Period): Letter {
  return {
    subject: `Your file for the pay period ending ${formatDay(end)} is missing`,
    paragraphs: [
      'Please send it: there is no cut-off. Until it comes, carriers cannot see what you collected for them in that period.',
      ...(last ? [`You sent transmission ${last} for it, but that was rejected or withdrawn.`] : []),
      'This is the only reminder for this period. If you no longer send pay-period files, say so on your pay calendar.',
    ],
    facts: [
      ['Payroll office', `${name} (${officeId})`],
      ['Pay period', `${formatDay(start)} to ${formatDay(end)}`],
      ['Due', formatDay(dueOn)],
    ],
    links: [{ label: 'Open your pay calendar', path: '/pay-periods/calendar' }],
  };
}
