import { sql, type Sql } from '@cler/platform';

/**
 * Points each 163 at the 160 of its office that is suggested as the same person, while nobody has decided on that.
 * One premium is then at stake and not two, so the 163 keeps only what it pays beyond the 160's.
 * @param among a condition on the discrepancy `d`
 */
export function pairingSuggestions(among: Sql): Sql {
  // Grouped and not joined: PostgreSQL has no statistics of a quarter's new rows, and would try every pair of them.
  return sql`
    WITH offered AS (
      SELECT id, quarter, office_id, enrollee_token, counterpart_token, unpaid, 163 = ANY(codes) AS is_payroll
      FROM discrepancy d
      WHERE ${among} AND found AND suggestion = 'offered' AND office_id IS NOT NULL AND codes && '{160,163}'
    ), pair AS (
      SELECT min(id) FILTER (WHERE is_payroll) AS id, min(id) FILTER (WHERE NOT is_payroll) AS suggested_id,
        (array_agg(unpaid ORDER BY id) FILTER (WHERE NOT is_payroll))[1] AS unpaid
      FROM offered GROUP BY quarter, office_id,
        CASE WHEN is_payroll THEN enrollee_token ELSE counterpart_token END,
        CASE WHEN is_payroll THEN counterpart_token ELSE enrollee_token END
      HAVING bool_or(is_payroll) AND bool_or(NOT is_payroll)
    ), wanted AS (
      SELECT id, suggested_id, unpaid FROM pair
      UNION ALL SELECT id, NULL, 0 FROM discrepancy d
      WHERE ${among} AND suggested_id IS NOT NULL AND id NOT IN (SELECT id FROM pair)
    )
    UPDATE discrepancy d SET suggested_id = w.suggested_id, uncovered = greatest(f.uncovered - w.unpaid, 0),
      at_stake = d.unpaid + greatest(f.uncovered - w.unpaid, 0)
    FROM wanted w, finding f WHERE w.id = d.id AND f.id = d.finding_id
      AND (d.suggested_id, d.uncovered) IS DISTINCT FROM (w.suggested_id, greatest(f.uncovered - w.unpaid, 0))`;
}
