import type { Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';

/** Every transmission, whatever it holds, for other features to join. `is_typed` marks a batch of records that were entered online. */
export const ALL_TRANSMISSIONS = sql`(SELECT *, channel = 'online-entry' AS is_typed FROM transmission)`;

/** Those that a reconciliation takes. */
export const ENROLLMENT_FILES = sql`(SELECT * FROM ${ALL_TRANSMISSIONS} t WHERE content = 'enrollment')`;

/** A quarter's enrollment files. */
export function transmissionsIn(quarter: Quarter): Sql {
  return sql`(SELECT * FROM ${ENROLLMENT_FILES} t WHERE quarter = ${quarter})`;
}
