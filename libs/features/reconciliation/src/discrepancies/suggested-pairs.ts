import { sql, type Sql } from '@cler/platform';

/**
 * Points each 163 at the 160 of its office that is suggested as the same person, while nobody has decided on that.
 * One premium is then at stake and not two, so the 163 keeps only what it pays beyond the 160's.
 * @param among a condition on the discrepancy `d`
 */
export function pairingSuggestions(among: Sql): Sql {
  return sql`
    WITH offered AS (
      SELECT id, quarter, office_id, codes, enrollee_token, counterpart_token, unpaid
      FROM discrepancy d WHERE ${among} AND found AND suggestion = 'offered'
    ), pair AS (
      SELECT p.id, c.id AS suggested_id, c.unpaid,
        row_number() OVER (PARTITION BY p.id ORDER BY c.id) + row_number() OVER (PARTITION BY c.id ORDER BY p.id) = 2 AS is_first
      FROM offered p JOIN offered c ON (c.quarter, c.office_id, c.enrollee_token, c.counterpart_token)
        = (p.quarter, p.office_id, p.counterpart_token, p.enrollee_token)
      WHERE 163 = ANY(p.codes) AND 160 = ANY(c.codes)
    ), wanted AS (
      SELECT id, suggested_id, unpaid FROM pair WHERE is_first
      UNION ALL SELECT id, NULL, 0 FROM discrepancy d
      WHERE ${among} AND suggested_id IS NOT NULL AND id NOT IN (SELECT id FROM pair WHERE is_first)
    )
    UPDATE discrepancy d SET suggested_id = w.suggested_id, uncovered = greatest(f.uncovered - w.unpaid, 0),
      at_stake = d.unpaid + greatest(f.uncovered - w.unpaid, 0)
    FROM wanted w, finding f WHERE w.id = d.id AND f.id = d.finding_id
      AND (d.suggested_id, d.uncovered) IS DISTINCT FROM (w.suggested_id, greatest(f.uncovered - w.unpaid, 0))`;
}
