import { sql, type Sql } from '@cler/platform';

// Typed records are a few that a file leaves out. They say nothing of an office's other enrollees, so they are no file.

const inForce = (submitter: Sql, quarter: Sql): Sql => sql`
  transmission sent WHERE sent.submitter_id = ${submitter} AND sent.quarter = ${quarter}
    AND sent.content = 'enrollment' AND sent.status = 'accepted'`;

/** Whether the office or carrier has an accepted file for the quarter. */
export function hasFileInForce(submitter: Sql, quarter: Sql): Sql {
  return sql`EXISTS (SELECT FROM ${inForce(submitter, quarter)} AND sent.channel <> 'online-entry')`;
}

/** How many of the office's records in force were entered online. */
export function typedRecordsInForce(office: Sql, quarter: Sql): Sql {
  return sql`(SELECT coalesce(sum(sent.records), 0) FROM ${inForce(office, quarter)} AND sent.channel = 'online-entry')`;
}

export function hasOnlyTypedRecords(office: Sql, quarter: Sql): Sql {
  return sql`(${typedRecordsInForce(office, quarter)} > 0 AND NOT ${hasFileInForce(office, quarter)})`;
}
