import { AuditService, type Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { firstDayOf, formatDay, Refusal, type Quarter } from '@cler/fehb';
import { Clock, Database, fetchPage, QueueService, sql, type Page, type Paging } from '@cler/platform';
import { ALL_TRANSMISSIONS, RECEIPT_LOCK } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import type { RunView } from './run.dto';

const WITH_TOTALS = sql`
  SELECT r.*, (SELECT count(*) FROM run_file WHERE run_id = r.id) AS files, (
    SELECT json_object_agg(status, count) FROM (
      SELECT key AS status, sum(value::integer) AS count FROM run_file, jsonb_each_text(totals) WHERE run_id = r.id GROUP BY key
    ) by_status) AS totals
  FROM run r`;

@Injectable()
export class RunService {
  constructor(
    private readonly database: Database,
    private readonly calendar: CalendarService,
    private readonly queue: QueueService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  /** The run takes in every file received so far. A quarter queues one run at most, which later requests share. */
  request(caller: Caller, quarter: Quarter): Promise<RunView> {
    if (quarter > this.calendar.current())
      throw new Refusal('conflict', `${quarter} does not begin until ${formatDay(firstDayOf(quarter))}.`);
    return this.database.transaction(async () => {
      await this.calendar.requireOnline(quarter);
      await this.calendar.open(quarter);
      await this.database.lock(RECEIPT_LOCK);
      const id = await this.database.value<number>(sql`
        INSERT INTO run (quarter, requested_by, requested_at, after_transmission_id)
        VALUES (${quarter}, ${caller.name}, ${this.clock.now()}, (SELECT coalesce(max(id), 0) FROM ${ALL_TRANSMISSIONS} t))
        ON CONFLICT (quarter, status) WHERE status IN ('queued', 'running')
        DO UPDATE SET requested_at = excluded.requested_at, after_transmission_id = excluded.after_transmission_id
        RETURNING id`);
      await this.audit.record(caller, 'run.request', `run ${id}`, { quarter });
      this.queue.enqueue('runs', id);
      return this.get(id);
    });
  }

  async get(id: number): Promise<RunView> {
    const run = await this.database.row<RunView>(sql`${WITH_TOTALS} WHERE id = ${id}`);
    if (!run) throw new Refusal('not-found', 'There is no such reconciliation.');
    return run;
  }

  list(quarter: Quarter, wanted: Paging): Promise<Page<RunView>> {
    return fetchPage(this.database, sql`${WITH_TOTALS} WHERE quarter = ${quarter}`, sql`id DESC`, wanted);
  }

  isUnderWay(quarter: Quarter): Promise<boolean> {
    return this.database.value(
      sql`SELECT EXISTS (SELECT FROM run WHERE quarter = ${quarter} AND status IN ('queued', 'running'))`,
    );
  }

  hasFinishedAfter(quarter: Quarter, instant: Date): Promise<boolean> {
    return this.database.value(
      sql`SELECT EXISTS (SELECT FROM run WHERE quarter = ${quarter} AND published AND finished_at > ${instant})`,
    );
  }

  /** Whether a run that was asked for at or after that instant has been completed. */
  hasCompletedSince(quarter: Quarter, instant: Date): Promise<boolean> {
    return this.database.value(
      sql`SELECT EXISTS (SELECT FROM run WHERE quarter = ${quarter} AND status = 'completed' AND requested_at >= ${instant})`,
    );
  }
}
