import type { Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';

/** Every run, for counting and timing. */
export const ALL_RUNS = sql`(SELECT id, status, started_at, finished_at FROM run)`;

/** The ids of the transmissions that the quarter's published run took. */
export function filesOfPublishedRun(quarter: Quarter): Sql {
  return sql`(SELECT transmission_id FROM run_file JOIN run ON run.id = run_id WHERE published AND quarter = ${quarter})`;
}
