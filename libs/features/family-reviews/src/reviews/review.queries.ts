import { sql } from '@cler/platform';
import { CARRIER_FILES } from '@cler/transmissions';

/** Whether a carrier on whose files the review `d` rests has sent any that the check behind it did not read. */
export const HAS_UNCHECKED_FILES = sql`NOT EXISTS (
  SELECT FROM family_check c WHERE c.run_id = d.run_id AND NOT EXISTS (
    SELECT FROM ${CARRIER_FILES} f
    WHERE f.quarter >= c.quarter AND f.carrier_id = ANY(d.carrier_id || d.enrollee_at || d.member_at)
      AND f.status IN ('received', 'processing', 'accepted') AND f.id <> ALL(c.transmission_ids)))`;

/**
 * Whether the errors of the review `d` will all be gone once the removals that others have decided are carried out. Of two
 * spouses, or of one child's two enrollments, one may be right.
 */
export const IS_CURED_BY_OTHER_REMOVALS = sql`(
  SELECT bool_and(coalesce((
    SELECT bool_and(o.effective_on IS NOT NULL) FROM family_review o
    WHERE o.id <> d.id AND o.found AND code = ANY(o.codes) AND (
      (code IN (183, 184) AND o.enrollee_token = d.enrollee_token)
      OR (code = 185 AND d.enrollee_at = '{}' AND o.ssn_token = d.ssn_token))), FALSE))
  FROM unnest(d.codes) code WHERE code < 200)`;
