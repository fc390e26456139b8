import { sql } from '../database/sql';

/** Every mail, for counting. */
export const ALL_MAIL = sql`(SELECT id, status FROM mail)`;
