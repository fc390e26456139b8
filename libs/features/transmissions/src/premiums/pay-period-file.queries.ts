import { sql } from '@cler/platform';

/** The files of pay periods that name their office and period, of any status, for other features to join. */
export const ALL_PAY_PERIOD_FILES = sql`(
  SELECT id, submitter_id AS office_id, as_of AS period_end, quarter, status, received_at, records
  FROM transmission WHERE content = 'pay-period' AND side = 'payroll' AND as_of IS NOT NULL)`;

/** Those that are in force. */
export const PAY_PERIOD_FILES = sql`(SELECT * FROM ${ALL_PAY_PERIOD_FILES} every WHERE status = 'accepted')`;
