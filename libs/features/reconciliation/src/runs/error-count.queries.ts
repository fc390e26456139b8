import type { Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import { ALL_TRANSMISSIONS } from '@cler/transmissions';

/**
 * The error rate, wherever it is shown, is `in_error` over `records`: of the records that a submitter, or all of one side,
 * had in a quarter's published run, those that were discrepant or rejected. The two sides are never added up, since a
 * discrepant pair has a record on each. A row has `quarter, side, submitter_id, records, in_error`.
 */
export function errorCountsIn(from: Quarter, to = from): Sql {
  return sql`(
    SELECT r.quarter, t.side, t.submitter_id, sum(t.records) AS records,
      sum((f.totals ->> 'discrepant')::integer + (f.totals ->> 'rejected')::integer) AS in_error
    FROM run r JOIN run_file f ON f.run_id = r.id JOIN ${ALL_TRANSMISSIONS} t ON t.id = f.transmission_id
    WHERE r.published AND r.quarter BETWEEN ${from} AND ${to} GROUP BY 1, 2, 3)`;
}
