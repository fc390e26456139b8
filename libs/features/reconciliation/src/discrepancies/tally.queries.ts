import type { Caller } from '@cler/access';
import { allOf, sql, type Sql } from '@cler/platform';
import { picksByAnswer } from './answer-filter';
import { fitsTallied, fitting, type DiscrepancyFilter, NO_OFFICE } from './discrepancy-filter';
import { EVERYONE } from './tally.entity';

/**
 * The discrepancies that fit, as groups with `state, found, codes, fail_count, cause, count, unpaid, uncovered`, and
 * `answers`: whether the caller answers them (for staff: whether any office does). They come from the tally where it
 * can tell, and otherwise from the discrepancies themselves.
 */
export function counted(caller: Caller, filter: DiscrepancyFilter & { quarter: string }): Sql {
  const viewer = tallyViewer(caller, filter);
  if (viewer) {
    return sql`(
      SELECT state, found, codes, fail_count, nullif(cause, '') AS cause, count, unpaid, uncovered, answers
      FROM discrepancy_tally d WHERE ${allOf(sql`quarter = ${filter.quarter} AND count > 0`, viewer, fitsTallied(filter))})`;
  }
  const answers = caller.isStaff ? sql`office_id IS NOT NULL` : sql`(${caller.org} IN (office_id, carrier_id)) IS TRUE`;
  return sql`(
    SELECT state, found, codes, fail_count, cause, 1 AS count, unpaid, uncovered, ${answers} AS answers
    FROM discrepancy d WHERE ${fitting(caller, filter)})`;
}

function tallyViewer(caller: Caller, filter: DiscrepancyFilter): Sql | undefined {
  const { transmission, agency, poi, office, carrier, cause } = filter;
  const party = office ?? carrier;
  if ([transmission, agency, poi, office && carrier, picksByAnswer(filter)].some(Boolean)) return undefined;
  // The tally has no POIs, and one office's rows are few enough to count.
  if (caller.pois) return undefined;
  // The tally does not say whose causes a viewer may know.
  if (cause && !caller.isStaff) return undefined;
  if (party === NO_OFFICE) return undefined;
  if (party) return party === caller.org || caller.isStaff ? sql`viewer = ${party} AND answers` : undefined;
  if (caller.isStaff) return sql`viewer = ${EVERYONE}`;
  // Two viewers' counts overlap, so they cannot be added up.
  return caller.sight.length === 1 ? sql`viewer = ${caller.org}` : undefined;
}
