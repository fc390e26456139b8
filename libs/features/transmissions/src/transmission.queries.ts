import type { Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';

/** A quarter's enrollment files, for other features to join. `is_typed` marks a batch of records that were entered online. */
export function transmissionsIn(quarter: Quarter): Sql {
  return sql`(
    SELECT id, quarter, name, side, submitter_id, channel = 'online-entry' AS is_typed, received_at, processing_code, status, codes,
      records, in_error, warnings, total_amount, as_of, is_indexed
    FROM transmission WHERE quarter = ${quarter} AND content = 'enrollment')`;
}
