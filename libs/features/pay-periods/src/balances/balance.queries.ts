import type { Caller } from '@cler/access';
import { allOf, sql, type Sql } from '@cler/platform';
import type { BALANCE_STATES, BalanceFilter } from './balance.dto';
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

/** What follows FROM. Someone whose only absences were paid by another office has never had a balance. */
export function balancesFitting(caller: Caller, { office, poi, state, direction }: BalanceFilter): Sql {
  return sql`${balancesOf(caller)} b WHERE ${allOf(
    office && sql`office_id = ${office}`,
    poi && sql`poi = ${poi}`,
    state ? sql`state = ${state} AND (latest IS NOT NULL OR decision IS NOT NULL)` : sql`amount <> 0`,
    direction && (direction === 'short' ? sql`amount > 0` : sql`amount < 0`),
  )}`;
}
