import { Calendar } from '@cler/directory';
import { addQuarters, type Quarter, type QuarterDates } from '@cler/fehb';
import { Clock, Database, Log } from '@cler/platform';
import { CorrectivePublisher, Escalations } from '@cler/responses';
import { Transmissions } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { stepsDue, type ActiveStep } from './schedule';
import { StepDone } from './step-done.entity';
import { Steps } from './steps';

/** Does whatever has fallen due. Any number of workers may tick at once: a step and its record commit together. */
@Injectable()
export class Timeline {
  constructor(
    private readonly database: Database,
    private readonly calendar: Calendar,
    private readonly transmissions: Transmissions,
    private readonly steps: Steps,
    private readonly escalations: Escalations,
    private readonly publisher: CorrectivePublisher,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async tick(): Promise<void> {
    const current = this.calendar.current();
    await this.calendar.open(current);
    for (const quarter of await this.calendar.online()) {
      // One quarter's trouble must not hold up another's reminders.
      await this.attendTo(quarter, quarter >= addQuarters(current, -1)).catch((error: unknown) =>
        this.log.error(`A step of ${quarter} failed`, error),
      );
    }
  }

  private async attendTo(quarter: Quarter, isRecent: boolean): Promise<void> {
    const dates = await this.calendar.datesOf(quarter);
    const done = await this.database.repository(StepDone).findBy({ quarter });
    const due = stepsDue(dates, this.clock, await this.transmissions.hasAccepted(quarter));
    for (const step of due) {
      if (!done.some((record) => record.step === step && record.day === dates[step]))
        await this.carryOutOnce(quarter, dates, step);
    }
    if (due.includes('I')) await this.publisher.publishLate(quarter);
    if (isRecent) await this.escalations.tellOpm(quarter);
  }

  private carryOutOnce(quarter: Quarter, dates: QuarterDates, step: ActiveStep): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(`steps of ${quarter}`);
      const record = { quarter, step, day: dates[step] };
      const records = this.database.repository(StepDone);
      if ((await records.existsBy(record)) || !(await this.steps.carryOut(step, { quarter, dates }))) return;
      await records.insert({ ...record, doneAt: this.clock.now() });
      this.log.info('Step carried out', { quarter, step });
    });
  }
}
