import { sql, type Sql } from '@cler/platform';

/**
 * The actions, as `a`, that meet a condition: a JSON array of `StoredAction` in the order in which they first came.
 * A row that was sent again is given once, as the latest upload has it.
 */
export function actionsWhere(condition: Sql): Sql {
  return sql`(
    SELECT coalesce(json_agg(json_build_object(
      'id', id, 'firstId', first_id, 'upload', upload_id, 'officeId', office_id, 'keep', keep, 'sealed', encode(sealed_action, 'base64')
    ) ORDER BY first_id), '[]')
    FROM (
      SELECT DISTINCT ON (digest_token) *, min(id) OVER (PARTITION BY digest_token) AS first_id
      FROM personnel_action a WHERE ${condition} ORDER BY digest_token, id DESC
    ) once)`;
}
