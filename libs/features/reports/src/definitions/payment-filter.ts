import { paymentsOf } from '@cler/pay-periods';
import { allOf, sql, type Sql } from '@cler/platform';
import type { Sources } from '../definition';

export const PAYMENT_FILTERS = ['quarter', 'periodEnd', 'office', 'carrier', 'enrollmentCode'] as const;

export const WHAT_COUNTS = 'A period belongs to the quarter in which it ends. A rejected record pays nothing.';

/** What follows FROM, for the payments of any time that fit the other filters. */
export function paymentsFitting({ caller, parameters: { office, carrier, enrollmentCode } }: Sources): Sql {
  return sql`${paymentsOf(caller)} p WHERE ${allOf(
    office && sql`office_id = ${office}`,
    carrier && sql`carrier_id = ${carrier}`,
    enrollmentCode && sql`starts_with(enrollment_code, ${enrollmentCode})`,
  )}`;
}

export function paymentsShown(sources: Sources): Sql {
  const { quarter, periodEnd } = sources.parameters;
  return sql`${paymentsFitting(sources)} AND ${allOf(sql`quarter = ${quarter}`, periodEnd && sql`period_end = ${periodEnd}`)}`;
}
