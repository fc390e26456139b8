import { planYearOf, type Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import { isOutOfProgram } from '../plans/plan-owners.service';

/** For other features to join. */
export const SUBMITTER_NAMES = sql`(SELECT id, name FROM submitter)`;

/** The offices and carriers: `id, side, name`, and `expected` if the quarter needs their file. */
export function submittersIn(quarter: Quarter): Sql {
  return sql`(
    SELECT id, side, name, active AND NOT ${isOutOfProgram(sql`submitter.id`, planYearOf(quarter))} AS expected FROM submitter)`;
}

/** One row with a submitter's `emails` and `phones`, each as one text. */
export function addressesOf(submitter: Sql): Sql {
  return sql`(
    SELECT string_agg(email, ' ' ORDER BY id) AS emails, string_agg(DISTINCT nullif(phone, ''), ', ') AS phones
    FROM contact WHERE submitter_id = ${submitter})`;
}
