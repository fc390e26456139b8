import { ContactService, PlanService, SubmitterService } from '@cler/directory';
import { addDays, firstDayOf, planYearOf, quarterOf } from '@cler/fehb';
import { Clock, Outbox, type Letter } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { ratesMissing, ratesNeededSoon, type Occasion } from './letters';

const DAYS_OF_WARNING = 14;

/** Tells the administrators of a plan year that has no rates. */
@Injectable()
export class RatesAlertService {
  constructor(
    private readonly plans: PlanService,
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Once, shortly before the year's first quarter. */
  async warnAhead(): Promise<void> {
    const quarter = quarterOf(addDays(this.clock.today(), DAYS_OF_WARNING));
    const year = planYearOf(quarter);
    if (year === planYearOf(quarterOf(this.clock.today())) || (await this.plans.hasRates(year))) return;
    await this.post(`${year}`, ratesNeededSoon(quarter, firstDayOf(quarter)));
  }

  /** Once a day, for as long as the quarter is held up. */
  remind(occasion: Occasion): Promise<void> {
    return this.post(`${occasion.quarter}/${this.clock.today()}`, ratesMissing(occasion));
  }

  private async post(when: string, letter: Letter): Promise<void> {
    // A new installation has no reference data at all, and holds no one up.
    if ((await this.submitters.active()).length === 0) return;
    await this.outbox.post({
      dedupeKey: `no-rates/${when}`,
      notice: 'alert',
      to: await this.contacts.staffEmails('admin'),
      letter,
    });
  }
}
