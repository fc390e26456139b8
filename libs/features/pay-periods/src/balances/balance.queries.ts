import type { Caller } from '@cler/access';
import { sql, type Sql } from '@cler/platform';
import type { BALANCE_STATES } from './balance.dto';
import type { PremiumBalance } from './balance.entity';

export type BalanceRow = PremiumBalance & { state: (typeof BALANCE_STATES)[number] };

// A decision holds until the balance has been back at zero. An explanation also lapses when the balance outgrows it.
const STATE = sql`CASE
  WHEN amount = 0 THEN 'settled'
  WHEN since <= decided_through AND (amount > 0) = (decided_amount > 0)
    AND (decision = 'determined' OR abs(amount) <= abs(decided_amount)) THEN decision
  ELSE 'open' END`;

/** As `BalanceRow`s. They are an office's own, and never a carrier's. */
export function balancesOf(caller: Caller): Sql {
  const scope = caller.scope({ payroll: [{ officeId: sql`office_id`, poi: sql`poi` }], carrier: [] });
  return sql`(SELECT *, ${STATE} AS state FROM premium_balance WHERE ${scope})`;
}
