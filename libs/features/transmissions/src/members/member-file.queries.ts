import { sql } from '@cler/platform';

/** The carriers' enrollment files and tables of members, for other features to join. */
export const CARRIER_FILES = sql`(
  SELECT id, quarter, submitter_id AS carrier_id, content, status,
    EXISTS (SELECT FROM member_block WHERE transmission_id = t.id) AS has_members
  FROM transmission t WHERE side = 'carrier' AND content IN ('enrollment', 'family'))`;
