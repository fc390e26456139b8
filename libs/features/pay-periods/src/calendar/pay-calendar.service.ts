import { AuditService, type Caller } from '@cler/access';
import { CalendarService, SubmitterService } from '@cler/directory';
import { addDays, endOfPayPeriod, Refusal, type Day, type PayCalendar } from '@cler/fehb';
import { Clock, Database, sql, type Paging } from '@cler/platform';
import { ALL_PAY_PERIOD_FILES, PayPeriodFileService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { calendarFrom, calendarPeriods, type Period, type SentFile } from './calendar-periods';
import type { CalendarPeriod, PayCalendarView } from './pay-calendar.dto';
import { PayCalendarRow } from './pay-calendar.entity';

/** How far from today the first period may be set, so that a mistyped year is caught. */
const FARTHEST_DAYS = 366;

/** Which of an office's pay periods have a file. */
@Injectable()
export class PayCalendarService {
  constructor(
    private readonly database: Database,
    private readonly submitters: SubmitterService,
    private readonly quarters: CalendarService,
    private readonly files: PayPeriodFileService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async view(caller: Caller, officeId: string, { page, pageSize }: Paging): Promise<PayCalendarView> {
    const office = await this.officeOf(caller, officeId);
    const { sendsFrom = null } = (await this.database.repository(PayCalendarRow).findOneBy({ officeId })) ?? {};
    const periods = await this.periodsOf(officeId, office, sendsFrom);
    const shown = periods.slice((page - 1) * pageSize, page * pageSize);
    const facts = await this.database.rows<Pick<CalendarPeriod, 'amount' | 'remindedOn'>>(sql`
      SELECT (SELECT sum(amount) FROM premium_payment WHERE office_id = ${officeId} AND period_end = shown.day) AS amount,
        (SELECT sent_on FROM pay_period_reminder WHERE office_id = ${officeId} AND period_end = shown.day) AS reminded_on
      FROM unnest(${shown.map(({ end }) => end)}::date[]) WITH ORDINALITY shown (day, place) ORDER BY place`);
    return {
      ...{ officeId, payCycle: office.payCycle, sendsFrom, total: periods.length },
      missing: periods.filter(({ status }) => status === 'missing').length,
      items: shown.map((period, index) => ({ ...period, amount: null, remindedOn: null, ...facts[index] })),
    };
  }

  /** An archived quarter's files are gone, and its periods are left out with them. It applies no scope. */
  async periodsOf(officeId: string, office: PayCalendar, sendsFrom: Day | null): Promise<Period[]> {
    const files = await this.database.rows<SentFile>(
      sql`SELECT id, period_end, status, records FROM ${ALL_PAY_PERIOD_FILES} f WHERE office_id = ${officeId} ORDER BY id`,
    );
    const { archived } = await this.quarters.after('');
    return calendarPeriods(office, sendsFrom, files, this.clock.today()).filter(
      ({ quarter }) => !archived.includes(quarter),
    );
  }

  set(caller: Caller, officeId: string, from: Day | null): Promise<void> {
    return this.database.transaction(async () => {
      const office = await this.officeOf(caller, officeId);
      caller.requireToActFor(officeId);
      const calendars = this.database.repository(PayCalendarRow);
      const sendsFrom = from && endOfPayPeriod(calendarFrom(office, from), from);
      if (sendsFrom && !(await calendars.existsBy({ officeId, sendsFrom }))) this.requireNear(sendsFrom);
      await (sendsFrom ? calendars.upsert({ officeId, sendsFrom }, ['officeId']) : calendars.delete({ officeId }));
      await this.audit.record(caller, 'pay-calendar.change', officeId, { sendsFrom });
    });
  }

  /** For files that were sent with the wrong date, which no replacement can take back. */
  withdraw(caller: Caller, officeId: string, end: Day): Promise<void> {
    return this.database.transaction(async () => {
      await this.officeOf(caller, officeId);
      caller.requireToActFor(officeId);
      const transmissions = await this.files.withdraw(officeId, end);
      await this.audit.record(caller, 'pay-period.withdraw', officeId, { periodEnd: end, transmissions });
    });
  }

  private requireNear(day: Day): void {
    const today = this.clock.today();
    if (day >= addDays(today, -FARTHEST_DAYS) && day <= addDays(today, FARTHEST_DAYS)) return;
    const message = 'Choose a period that ends within a year of today.';
    throw new Refusal('invalid', message, [{ where: 'sendsFrom', message }]);
  }

  private async officeOf(caller: Caller, id: string): Promise<PayCalendar> {
    const office = caller.sees(id) ? await this.submitters.find(id) : null;
    if (!office?.payCycle)
      throw new Refusal('not-found', 'There is no such payroll office whose calendar you may see.');
    return { payCycle: office.payCycle, payPeriodEnd: office.payPeriodEnd };
  }
}
