import type { Caller } from '@cler/access';
import { sql, type Sql } from '@cler/platform';
import { fitting, type DiscrepancyFilter } from './discrepancy-filter';

/** The discrepancies that fit and that the caller may see, for other features to count, list and join. */
export function discrepanciesFitting(caller: Caller, filter: DiscrepancyFilter & { quarter: string }): Sql {
  return sql`(SELECT * FROM discrepancy d WHERE ${fitting(caller, filter)})`;
}

/** A finding's sealed `FindingDetail`. */
export function sealedDetailOf(findingId: Sql): Sql {
  return sql`(SELECT sealed_detail FROM finding WHERE id = ${findingId})`;
}

/** Every discrepancy, as a table that another feature may join to its own. Apply a scope to what is shown of it. */
export const ALL_DISCREPANCIES = sql`(SELECT * FROM discrepancy)`;
