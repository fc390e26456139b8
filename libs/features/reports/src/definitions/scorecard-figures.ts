import { submittersIn } from '@cler/directory';
import { addDays, type Day, type Side } from '@cler/fehb';
import { sql } from '@cler/platform';
import { discrepanciesFitting, errorCountsIn, UNSETTLED } from '@cler/reconciliation';
import { transmissionsIn } from '@cler/transmissions';
import { comparedQuarter, PARTY, type Sources } from '../definition';
import { receivedOn, submittersOf } from './submitters';

export const PERSISTENT_FROM = 4;

export const FIGURES = [
  ...['records', 'inError', 'recordsBefore', 'inErrorBefore'],
  ...['discrepancies', 'due', 'onTime', 'persistent', 'unpaid', 'uncovered'],
] as const;

/** The id is null for the discrepancies that no one of this side answers, and absent in the total. */
export type Score = {
  id?: string | null;
  name?: string;
  expected?: boolean | null;
  firstAcceptedOn?: Day | null;
} & Record<(typeof FIGURES)[number], number>;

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
      SELECT ${party} AS id, count(*) FILTER (WHERE found) AS discrepancies, count(*) FILTER (WHERE ${at} IS NOT NULL OR ${owes}) AS due,
        count(*) FILTER (WHERE ${at} < ${tooLate}) AS on_time,
        count(*) FILTER (WHERE fail_count >= ${PERSISTENT_FROM} AND found) AS persistent,
        sum(unpaid) ${unsettled} AS unpaid, sum(uncovered) ${unsettled} AS uncovered
      FROM ${discrepanciesFitting(caller, parameters)} d
      WHERE ${caller.scope({ payroll: [party], carrier: [party] })} GROUP BY 1
    ), listed AS (
      SELECT id FROM ${submittersOf(sources, side, comparedQuarter(sources))} s
      UNION SELECT id FROM answered
    )
    SELECT a.*, l.id, coalesce(s.name, ${`No known ${PARTY[side].name}`}) AS name, s.expected, now.records, now.in_error,
      before.records AS records_before, before.in_error AS in_error_before, (
        SELECT min(${receivedOn(sources)}) FROM ${transmissionsIn(parameters.quarter)} t
        WHERE submitter_id = l.id AND NOT is_typed AND status IN ('accepted', 'superseded')
      ) AS first_accepted_on
    FROM listed l LEFT JOIN ${submittersIn(parameters.quarter)} s ON s.id = l.id LEFT JOIN answered a ON a.id IS NOT DISTINCT FROM l.id
      LEFT JOIN ${errorCountsIn(parameters.quarter)} now ON now.submitter_id = l.id
      LEFT JOIN ${errorCountsIn(comparedQuarter(sources))} before ON before.submitter_id = l.id
    ORDER BY l.id`);
  return rows.map((row) => ({ ...row, ...Object.fromEntries(FIGURES.map((key) => [key, row[key] ?? 0])) }) as Score);
}
