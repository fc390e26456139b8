import { addDays, type Day, type Quarter, type Side } from '@cler/fehb';
import { sql, type Sql } from '@cler/platform';
import { fitting, UNSETTLED } from '@cler/reconciliation';
import { transmissionsIn } from '@cler/transmissions';
import { comparedQuarter, PARTY, type Sources } from '../definition';
import { isUnderWay, receivedOn, submittersOf } from './submitters';

export const PERSISTENT_FROM = 4;

export const FIGURES = [
  ...['records', 'inError', 'recordsBefore', 'inErrorBefore'],
  ...['discrepancies', 'due', 'onTime', 'persistent', 'unpaid', 'uncovered'],
] as const;

/** The id is null for the discrepancies that no one of this side answers, and absent in the total. */
export type Score = { id?: string | null; name?: string; firstAcceptedOn?: Day | null } & Record<
  (typeof FIGURES)[number],
  number
>;

const ANSWERING = {
  payroll: { party: sql`d.office_id`, at: sql`answered_at`, owes: sql`state <> 'cleared'`, step: 'H' },
  carrier: { party: sql`d.carrier_id`, at: sql`confirmed_at`, owes: sql`state = 'awaiting-carrier'`, step: 'K' },
} as const;

export function deadlineOf({ dates }: Sources, side: Side): Day {
  return dates[ANSWERING[side].step];
}

export async function scoresOf(sources: Sources, side: Side): Promise<Score[]> {
  const { caller, parameters, database, clock } = sources;
  const { party, at, owes } = ANSWERING[side];
  const tooLate = clock.startOf(addDays(deadlineOf(sources, side), 1));
  const unsettled = sql`FILTER (WHERE state = ANY(${UNSETTLED}))`;
  const rows = await database.rows<Partial<Score>>(sql`
    WITH answered AS (
      SELECT ${party} AS id, count(*) AS discrepancies, count(*) FILTER (WHERE ${at} IS NOT NULL OR ${owes}) AS due,
        count(*) FILTER (WHERE ${at} < ${tooLate}) AS on_time,
        count(*) FILTER (WHERE fail_count >= ${PERSISTENT_FROM} AND state <> 'cleared') AS persistent,
        sum(unpaid) ${unsettled} AS unpaid, sum(uncovered) ${unsettled} AS uncovered
      FROM discrepancy d
      WHERE ${fitting(caller, parameters)} AND ${caller.scope({ payroll: [party], carrier: [party] })} GROUP BY 1
    ), listed AS (
      SELECT id FROM submitter s WHERE ${submittersOf(sources, side)} AND ${isUnderWay(sources)}
      UNION SELECT id FROM answered
    )
    SELECT a.*, l.id, coalesce(s.name, ${`No known ${PARTY[side].name}`}) AS name, now.records, now.in_error,
      before.records AS records_before, before.in_error AS in_error_before, (
        SELECT min(${receivedOn(sources)}) FROM ${transmissionsIn(parameters.quarter)} t
        WHERE submitter_id = l.id AND NOT is_typed AND status IN ('accepted', 'superseded')
      ) AS first_accepted_on
    FROM listed l LEFT JOIN submitter s ON s.id = l.id LEFT JOIN answered a ON a.id IS NOT DISTINCT FROM l.id
      LEFT JOIN ${errorsIn(parameters.quarter)} now ON now.id = l.id
      LEFT JOIN ${errorsIn(comparedQuarter(sources))} before ON before.id = l.id
    ORDER BY l.id`);
  return rows.map((row) => ({ ...row, ...Object.fromEntries(FIGURES.map((key) => [key, row[key] ?? 0])) }) as Score);
}

/** Each submitter's records in the quarter's published run, and those that it found discrepant or rejected. */
function errorsIn(quarter: Quarter): Sql {
  return sql`(
    SELECT t.submitter_id AS id, sum(t.records) AS records,
      sum((f.totals ->> 'discrepant')::integer + (f.totals ->> 'rejected')::integer) AS in_error
    FROM run r JOIN run_file f ON f.run_id = r.id JOIN transmission t ON t.id = f.transmission_id
    WHERE r.published AND r.quarter = ${quarter} GROUP BY 1)`;
}
