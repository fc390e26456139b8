import type { Caller } from '@cler/access';
import { ESCALATION_FAIL_COUNT, submittersIn } from '@cler/directory';
import { addQuarters, isError, type Quarter, type Side } from '@cler/fehb';
import { Database, prepared, sql, type Sql } from '@cler/platform';
import { hasFileInForce, typedRecordsInForce } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { errorCountsIn } from '../runs/error-count.queries';
import { counted } from './tally.queries';
import { OFFICE_OWES, STATES, UNSETTLED, type State } from './transitions';
import type { TrendPoint, overviewView, SubmitterProgress } from './overview.dto';

const TREND_QUARTERS = 8;

interface Group {
  state: State;
  found: boolean;
  codes: number[];
  answers: boolean;
  escalated: boolean;
  count: number;
  unpaid: number;
  uncovered: number;
}

/** The tally cannot count these: on a change of carrier two are asked, and each confirms for itself. */
function awaiting(quarter: Quarter, carrier: Sql): Sql {
  return sql`
    SELECT count(*) FROM discrepancy WHERE quarter = ${quarter} AND state = 'awaiting-carrier'
      AND (carrier_id = ${carrier} OR other_carrier_id = ${carrier}) AND ${carrier} = ANY(awaited_carrier_ids)`;
}

/** A quarter in figures, for the home page and the reminders. */
@Injectable()
export class OverviewService {
  constructor(private readonly database: Database) {}

  async of(caller: Caller, quarter: Quarter): Promise<z.infer<typeof overviewView>> {
    const groups = await this.database.rows<Group>(sql`
      SELECT state, found, codes, answers, fail_count >= ${ESCALATION_FAIL_COUNT} AS escalated,
        sum(count) AS count, sum(unpaid) AS unpaid, sum(uncovered) AS uncovered
      FROM ${counted(caller, { quarter })} d GROUP BY 1, 2, 3, 4, 5`);
    const sum = (fits: (group: Group) => boolean, figure: 'count' | 'unpaid' | 'uncovered' = 'count'): number =>
      groups.reduce((total, group) => total + (fits(group) ? group[figure] : 0), 0);
    const isIn = (states: readonly State[]) => (group: Group) => states.includes(group.state);
    const codes = [...new Set(groups.flatMap((group) => (group.found ? group.codes : [])))].filter(isError).sort();
    const trend = await this.trend(caller, quarter);
    return {
      quarter,
      reconciledAt: trend.find((point) => point.quarter === quarter)?.finishedAt ?? null,
      total: sum((group) => group.found),
      byState: Object.fromEntries(STATES.map((state) => [state, sum(isIn([state]))])) as Record<State, number>,
      byCode: codes.map((code) => ({ code, count: sum((group) => group.found && group.codes.includes(code)) })),
      owed:
        caller.side === 'carrier'
          ? await this.database.value<number>(awaiting(quarter, sql`${caller.org}`))
          : sum((group) => group.answers !== caller.isStaff && isIn(OFFICE_OWES)(group)),
      escalated: sum((group) => group.escalated && group.found),
      unpaid: sum(isIn(UNSETTLED), 'unpaid'),
      uncovered: sum(isIn(UNSETTLED), 'uncovered'),
      trend,
    };
  }

  /** Where each active office and carrier in the caller's sight stands. */
  submitterProgress(caller: Caller, quarter: Quarter): Promise<SubmitterProgress[]> {
    return this.database.rows(sql`
      SELECT s.id, s.side, s.name,
        ${hasFileInForce(sql`s.id`, sql`${quarter}`)} AS has_file,
        ${typedRecordsInForce(sql`s.id`, sql`${quarter}`)} AS typed_records,
        coalesce(sum(t.count) FILTER (WHERE t.found), 0) AS discrepancies,
        CASE s.side WHEN 'payroll' THEN coalesce(sum(t.count) FILTER (WHERE t.state = ANY(${OFFICE_OWES})), 0)
          ELSE (${awaiting(quarter, sql`s.id`)}) END AS owed,
        coalesce(sum(t.unpaid + t.uncovered) FILTER (WHERE t.state = ANY(${UNSETTLED})), 0) AS at_stake
      FROM ${submittersIn(quarter)} s LEFT JOIN discrepancy_tally t ON t.quarter = ${quarter} AND t.viewer = s.id AND t.answers
      WHERE s.expected AND ${caller.scope({ payroll: [sql`s.id`], carrier: [sql`s.id`] })}
      GROUP BY s.id, s.side, s.name ORDER BY s.side DESC, s.name, s.id`);
  }

  /** For each office, and under null for none, the unanswered discrepancies that runs have found or reopened since then. */
  async newSince(quarter: Quarter, instant: Date): Promise<Map<string | null, number>> {
    const counts = await this.database.rows<{ officeId: string | null; count: number }>(sql`
      SELECT office_id, count(*) FROM discrepancy d
      WHERE quarter = ${quarter} AND state = ANY(${OFFICE_OWES}) AND (found_at > ${instant} OR id IN (
        SELECT discrepancy_id FROM discrepancy_move WHERE move IN ('find-again', 'find-new-code') AND at > ${instant}))
      GROUP BY 1`);
    return new Map(counts.map(({ officeId, count }) => [officeId, count]));
  }

  private trend(caller: Caller, quarter: Quarter): Promise<(TrendPoint & { finishedAt: string })[]> {
    const from = addQuarters(quarter, 1 - TREND_QUARTERS);
    const of = (side: Side): Sql => sql`json_build_object(
      'records', coalesce(sum(records) FILTER (WHERE side = ${side}), 0),
      'inError', coalesce(sum(in_error) FILTER (WHERE side = ${side}), 0))`;
    return this.database.rows(prepared`
      SELECT r.quarter, r.finished_at, coalesce(sum(records), 0) AS records, coalesce(sum(in_error), 0) AS in_error,
        ${of('payroll')} AS payroll, ${of('carrier')} AS carrier
      FROM run r LEFT JOIN ${errorCountsIn(from, quarter)} e ON e.quarter = r.quarter AND (${caller.isStaff} OR e.submitter_id = ${caller.pois ? null : caller.org})
      WHERE r.published AND r.quarter BETWEEN ${from} AND ${quarter} GROUP BY r.id ORDER BY r.quarter`);
  }
}
