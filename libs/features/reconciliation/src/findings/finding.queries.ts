import type { Quarter } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import { DIGEST_BYTES } from './earlier-findings';

/** The findings of each quarter's published run, as a table that another feature may join to its own. Apply a scope to it. */
export const CURRENT_FINDINGS = sql`(SELECT * FROM finding WHERE found)`;

/** The one value that `EarlierFindings` is made from. */
export function storedFindingsOf(quarter: Quarter): Sql {
  return sql`
    SELECT coalesce(string_agg(int8send(id) || boolsend(found) || coalesce(digest_token, ${Buffer.alloc(DIGEST_BYTES)}), ''), '')
    FROM finding WHERE quarter = ${quarter}`;
}
