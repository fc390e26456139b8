import { AuditService, type Caller } from '@cler/access';
import {
  defaultDatesOf,
  firstDayOf,
  formatDay,
  planYearOf,
  quarterOf,
  Refusal,
  STEPS,
  TIMELINE,
  type Problem,
  type Quarter,
  type QuarterDates,
} from '@cler/fehb';
import { Clock, Database, prepared, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { QuarterRow } from './quarter.entity';
import type { QuarterView } from './calendar.dto';

/** Each quarter's dates. A quarter has the default ones until it is stored. */
@Injectable()
export class CalendarService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  current(): Quarter {
    return quarterOf(this.clock.today());
  }

  /** That of the current quarter, so in January and February it is still last year. */
  planYear(): number {
    return planYearOf(this.current());
  }

  async datesOf(quarter: Quarter): Promise<QuarterDates> {
    return (await this.stored(quarter))?.dates ?? defaultDatesOf(quarter);
  }

  /** Stores the quarter, so that its dates stay what they were when it was used. */
  async open(quarter: Quarter): Promise<void> {
    await this.database.run(prepared`
      INSERT INTO quarter (quarter, dates) VALUES (${quarter}, ${JSON.stringify(defaultDatesOf(quarter))}) ON CONFLICT DO NOTHING`);
  }

  /** The stored quarters that are online, oldest first. */
  online(): Promise<Quarter[]> {
    return this.database.column(sql`SELECT quarter FROM quarter WHERE archived_at IS NULL ORDER BY quarter`);
  }

  /** The quarters after this one, in order. */
  async after(quarter: Quarter): Promise<Record<'online' | 'archived', Quarter[]>> {
    const later = await this.database.rows<{ quarter: Quarter; archivedAt: string | null }>(
      sql`SELECT quarter, archived_at FROM quarter WHERE quarter > ${quarter} ORDER BY quarter`,
    );
    return {
      online: later.flatMap((each) => (each.archivedAt ? [] : each.quarter)),
      archived: later.flatMap((each) => (each.archivedAt ? each.quarter : [])),
    };
  }

  async isArchived(quarter: Quarter): Promise<boolean> {
    return Boolean((await this.stored(quarter))?.archivedAt);
  }

  async requireOnline(quarter: Quarter): Promise<void> {
    if (await this.isArchived(quarter))
      throw new Refusal('conflict', `${quarter} is archived. Ask an administrator to restore it.`);
  }

  /** Newest first, the current one included. */
  async list(): Promise<QuarterView[]> {
    const stored = await this.database.column<Quarter>(sql`SELECT quarter FROM quarter`);
    const quarters = [...new Set([this.current(), ...stored])].sort().reverse();
    return Promise.all(quarters.map((quarter) => this.view(quarter)));
  }

  async view(quarter: Quarter): Promise<QuarterView> {
    const row = await this.stored(quarter);
    const dates = row?.dates ?? defaultDatesOf(quarter);
    const steps = STEPS.map((step) => ({ step, title: TIMELINE[step].title, day: dates[step] }));
    return { quarter, archived: Boolean(row?.archivedAt), steps };
  }

  change(caller: Caller, quarter: Quarter, changes: Partial<QuarterDates>): Promise<QuarterView> {
    return this.database.transaction(async () => {
      await this.database.lock(`dates of ${quarter}`);
      const dates = { ...(await this.datesOf(quarter)), ...changes };
      const problems = outOfOrder(quarter, dates);
      if (problems.length)
        throw new Refusal('invalid', 'The steps must keep their order. Move the later ones too.', problems);
      await this.database.repository(QuarterRow).save({ quarter, dates });
      await this.audit.record(caller, 'quarter.change', quarter, changes);
      return this.view(quarter);
    });
  }

  private stored(quarter: Quarter): Promise<{ dates: QuarterDates; archivedAt: string | null } | undefined> {
    return this.database.row(prepared`SELECT dates, archived_at FROM quarter WHERE quarter = ${quarter}`);
  }
}

function outOfOrder(quarter: Quarter, dates: QuarterDates): Problem[] {
  return STEPS.flatMap((step, index) => {
    const before = STEPS[index - 1];
    const earliest = before ? dates[before] : firstDayOf(quarter);
    const what = before ? `step ${before}` : "the quarter's first day";
    return dates[step] < earliest
      ? [{ where: step, message: `Step ${step} cannot come before ${what}, ${formatDay(earliest)}.` }]
      : [];
  });
}
