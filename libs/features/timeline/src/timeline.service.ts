import { ReviewDeadlineService } from '@cler/family-reviews';
import { FormUpgradeService } from '@cler/proposals';
import { CalendarService, PlanService } from '@cler/directory';
import { addQuarters, planYearOf, type Quarter, type QuarterDates } from '@cler/fehb';
import { Clock, Database, Log } from '@cler/platform';
import { RunService } from '@cler/reconciliation';
import { CorrectivePublisherService, EndingReviewService, EscalationService } from '@cler/responses';
import { TransmissionService } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { RatesAlertService } from './rates-alert.service';
import { deadlineOf, stepsDue, type ActiveStep } from './schedule';
import { StepDone } from './step-done.entity';
import { StepService } from './step.service';

/** Does whatever has fallen due. Any number of workers may tick at once: a step and its record commit together. */
@Injectable()
export class TimelineService {
  constructor(
    private readonly database: Database,
    private readonly calendar: CalendarService,
    private readonly transmissions: TransmissionService,
    private readonly plans: PlanService,
    private readonly runs: RunService,
    private readonly ratesAlert: RatesAlertService,
    private readonly steps: StepService,
    private readonly escalations: EscalationService,
    private readonly formUpgrade: FormUpgradeService,
    private readonly review: EndingReviewService,
    private readonly publisher: CorrectivePublisherService,
    private readonly familyDeadlines: ReviewDeadlineService,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async tick(): Promise<void> {
    const current = this.calendar.current();
    await this.calendar.open(current);
    await this.ratesAlert.warnAhead();
    for (const quarter of await this.calendar.online()) {
      // One quarter's trouble must not hold up another's reminders.
      await this.attendTo(quarter, quarter >= addQuarters(current, -1)).catch((error: unknown) =>
        this.log.error(`A step of ${quarter} failed`, error),
      );
    }
    await this.familyDeadlines.attend();
  }

  private async attendTo(quarter: Quarter, isRecent: boolean): Promise<void> {
    await this.formUpgrade.upgradeOnce(quarter);
    await this.review.afterNewFiles(quarter);
    const dates = await this.calendar.datesOf(quarter);
    const done = await this.database.repository(StepDone).findBy({ quarter });
    const due = stepsDue(dates, this.clock, await this.transmissions.hasAccepted(quarter));
    // No file can be accepted without rates, so no one is asked for one, or reported for lacking one.
    if (due.length && !(await this.plans.hasRates(planYearOf(quarter))))
      return this.ratesAlert.remind({ quarter, dates });

    for (const step of due) {
      const wanted = { quarter, step, day: dates[step], deadline: deadlineOf(step, dates) };
      const isDone = done.some(
        ({ step: other, day, deadline }) => other === step && day === wanted.day && deadline === wanted.deadline,
      );
      if (!isDone) await this.carryOutOnce(wanted, dates);
    }
    if (due.includes('F')) await this.tellOfLaterRuns(quarter, dates);
    if (due.includes('I')) await this.publisher.publishLate(quarter);
    if (isRecent) await this.escalations.tellOpm(quarter);
  }

  private carryOutOnce(record: Omit<StepDone, 'doneAt'> & { step: ActiveStep }, dates: QuarterDates): Promise<void> {
    const { quarter, step } = record;
    return this.database.transaction(async () => {
      await this.database.lock(`steps of ${quarter}`);
      const records = this.database.repository(StepDone);
      if ((await records.existsBy(record)) || !(await this.steps.carryOut(step, { quarter, dates }))) return;
      await records.insert({ ...record, doneAt: this.clock.now() });
      this.log.info('Step carried out', { quarter, step });
    });
  }

  /** A run that someone starts after step F can give an office work that the mail of that step did not know of. */
  private tellOfLaterRuns(quarter: Quarter, dates: QuarterDates): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(`steps of ${quarter}`);
      const records = this.database.repository(StepDone);
      const told = await records.findOne({
        where: { quarter, step: 'F', deadline: deadlineOf('F', dates) },
        order: { doneAt: 'ASC' },
      });
      if (!told || !(await this.runs.hasFinishedAfter(quarter, told.doneAt))) return;
      await this.steps.tellOfNewDiscrepancies({ quarter, dates }, told.doneAt);
      await records.update({ quarter, step: 'F', deadline: told.deadline }, { doneAt: this.clock.now() });
    });
  }
}
