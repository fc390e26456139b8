import { ContactService, PlanService, SubmitterService } from '@cler/directory';
import { payPeriodEnding, planYearOf, planYearOfPeriod, quarterOf } from '@cler/fehb';
import { Clock, Database, Outbox, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { describeFile } from '../series';
import { Transmission } from '../transmission.entity';

const SECONDS_BETWEEN_LOOKS = 10;

/** Missing rates are no fault of a file, so it waits for them and keeps its time of receipt. */
@Injectable()
export class RatesWaitService {
  constructor(
    private readonly database: Database,
    private readonly plans: PlanService,
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Puts the transmission off if it must wait, and tells its submitter once. */
  async holds(id: number): Promise<boolean> {
    const file = await this.database.repository(Transmission).findOneBy({ id, status: 'received' });
    if (!file) return false;
    const { submitterId, receivedAt } = file;
    const year = await this.presentYearOf(file);
    if (!submitterId || !year || (await this.plans.hasRates(year))) return false;

    await this.database.run(sql`
      UPDATE transmission SET active_at = now(), retry_at = now() + ${SECONDS_BETWEEN_LOOKS} * interval '1 second' WHERE id = ${id}`);
    await this.outbox.post({
      dedupeKey: `awaits-rates/${id}`,
      notice: 'delay',
      to: await this.contacts.emailsOf(submitterId),
      letter: {
        subject: `Your ${describeFile(file)} is received, and waits for the ${year} rates (transmission ${id})`,
        paragraphs: [
          `CLER cannot check your file until an administrator has loaded the premium rates of ${year}. The administrators are being told.`,
          'You need not send it again. It counts from the time at which it came, and you will get the answer by mail.',
        ],
        facts: [['Received', this.clock.format(receivedAt)]],
        links: [{ label: 'See the transmission', path: `/transmissions/${id}` }],
      },
    });
    return true;
  }

  /** Null for a file of another time: a mistyped year has no rates either, and that file is rejected at once. */
  private async presentYearOf({
    content,
    quarter,
    submitterId,
    asOf,
    receivedAt,
  }: Transmission): Promise<number | null> {
    const day = this.clock.dayOf(receivedAt);
    if (content !== 'pay-period') return quarter === quarterOf(day) ? planYearOf(quarter) : null;
    const office = submitterId ? await this.submitters.find(submitterId) : null;
    const year =
      asOf && office?.payCycle && planYearOfPeriod(payPeriodEnding({ ...office, payCycle: office.payCycle }, asOf));
    return year === Number(day.slice(0, 4)) ? year : null;
  }
}
