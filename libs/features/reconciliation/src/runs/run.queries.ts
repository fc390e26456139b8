import type { Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';

/** Every run, for counting and timing, and for the work that follows one. */
export const ALL_RUNS = sql`(SELECT id, quarter, status, published, after_transmission_id, started_at, finished_at FROM run)`;

/** The ids of the transmissions that the quarter's published run took. */
export function filesOfPublishedRun(quarter: Quarter): Sql {
  return sql`(SELECT transmission_id FROM run_file JOIN run ON run.id = run_id WHERE published AND quarter = ${quarter})`;
}

export function filesOfRun(runId: number): Sql {
  return sql`(SELECT transmission_id FROM run_file WHERE run_id = ${runId})`;
}
