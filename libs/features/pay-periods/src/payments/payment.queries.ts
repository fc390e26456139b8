import type { Caller } from '@cler/access';
import { sql, type Sql } from '@cler/platform';

/** The totals by period, office and code that a caller may see, for other features to join. */
export function paymentsOf(caller: Caller): Sql {
  return sql`(
    SELECT quarter, period_end, office_id, carrier_id, enrollment_code, enrollees, records, amount, carrier_share
    FROM premium_payment WHERE ${caller.scope({ payroll: [sql`office_id`], carrier: [sql`carrier_id`] })})`;
}
