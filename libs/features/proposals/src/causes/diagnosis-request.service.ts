import type { Quarter } from '@cler/fehb';
import { Database, QueueService, sql, type Sql } from '@cler/platform';
import { ALL_DISCREPANCIES, ALL_RUNS, OFFICE_OWES, TransitionService } from '@cler/reconciliation';
import { ALL_TRANSMISSIONS } from '@cler/transmissions';
import { Injectable, type OnModuleInit } from '@nestjs/common';

const LONGEST_WAIT_MINUTES = 5;

/** Says which quarters are due to be diagnosed. */
@Injectable()
export class DiagnosisRequestService implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly queue: QueueService,
    private readonly transitions: TransitionService,
  ) {}

  /** A trigger makes a run's request. This spares it the wait until a worker next looks for requests. */
  onModuleInit(): void {
    this.transitions.subscribe({
      afterRun: (quarter) => {
        this.queue.enqueue('diagnoses', quarter);
        return Promise.resolve();
      },
    });
  }

  /** For the people of the actions, as `a`, that meet a condition. Hold DISCREPANCIES_LOCK, or a new run is missed. */
  async forActions(condition: Sql): Promise<void> {
    const quarters = await this.database.column<Quarter>(sql`
      WITH requested AS (
        INSERT INTO diagnosis_request (quarter, enrollee_token)
        SELECT d.quarter, a.enrollee_token FROM personnel_action a, LATERAL (
          SELECT DISTINCT quarter FROM ${ALL_DISCREPANCIES} own WHERE enrollee_token = a.enrollee_token AND state = ANY(${OFFICE_OWES})
        ) d WHERE ${condition} RETURNING quarter
      ) SELECT DISTINCT quarter FROM requested`);
    for (const quarter of quarters) this.queue.enqueue('diagnoses', quarter);
  }

  /** Each of hundreds of files may ask for a whole quarter, so that waits a while for the last of them. */
  dueQuarters(): Promise<Quarter[]> {
    return this.database.column(sql`
      SELECT DISTINCT quarter FROM diagnosis_request WHERE retry_at <= now() AND (
        enrollee_token IS NOT NULL OR retry_at < now() - ${LONGEST_WAIT_MINUTES} * interval '1 minute'
        OR NOT EXISTS (SELECT FROM ${ALL_TRANSMISSIONS} t WHERE status IN ('received', 'processing') AND retry_at <= now())
          AND NOT EXISTS (SELECT FROM ${ALL_RUNS} r WHERE status = 'running'))
      ORDER BY quarter DESC`);
  }

  /** After a failure. The wait doubles each time, up to about an hour. */
  async postpone(quarter: Quarter): Promise<void> {
    await this.database.run(sql`
      UPDATE diagnosis_request SET failures = failures + 1, retry_at = now() + 2 ^ least(failures, 12) * interval '1 second'
      WHERE quarter = ${quarter}`);
  }

  isUpToDate(quarter: Quarter): Promise<boolean> {
    return this.database.value(sql`SELECT NOT EXISTS (SELECT FROM diagnosis_request WHERE quarter = ${quarter})`);
  }
}
