import { addQuarters, type Quarter } from '@cler/fehb';
import { Clock, Database, joinSql, sql, trusted, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { JOINING, NO_ANSWER } from './assignments';
import { DISCREPANCIES_LOCK } from './discrepancy.entity';
import { TRANSITIONS } from './transitions';

/** The columns that a discrepancy takes from the latest sight of it. */
const SIGHTED = [
  ...[
    'finding_id',
    'joined_finding_id',
    'other_office_id',
    'other_carrier_id',
    'payroll_transmission_id',
    'carrier_transmission_id',
  ],
  ...[
    'codes',
    'name_key',
    'agency',
    'poi',
    'unpaid',
    'uncovered',
    'at_stake',
    'on_rejected_payroll',
    'counterpart_token',
  ],
  ...['suggestion', 'fail_count'],
].map(trusted);

/** Turns a run's findings into its quarter's discrepancies, keeping the answers to those that were there before. */
@Injectable()
export class Publication {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Call it in the transaction that stored the findings, so that readers see all of the run or none. */
  async publish(runId: number, quarter: Quarter): Promise<void> {
    await this.database.lock(DISCREPANCIES_LOCK);
    await this.gatherSightings(runId, quarter);
    await this.applyLinks();
    await this.moveKnown(runId, quarter);
    await this.addNew(quarter);
    await this.recountLaterQuarters(quarter);
    await this.database.run(sql`
      DELETE FROM finding f WHERE run_id IN (SELECT id FROM run WHERE quarter = ${quarter} AND id <> ${runId})
        AND NOT EXISTS (SELECT FROM discrepancy WHERE finding_id = f.id)
        AND NOT EXISTS (SELECT FROM discrepancy WHERE joined_finding_id = f.id)`);
    await this.database.run(sql`UPDATE run SET published = FALSE WHERE quarter = ${quarter} AND published`);
    await this.database.run(sql`UPDATE run SET published = TRUE WHERE id = ${runId}`);
  }

  /** Fills the temporary table `sighting` with the run's discrepant findings, each with the row that it continues. */
  private async gatherSightings(runId: number, quarter: Quarter): Promise<void> {
    await this.database.run(sql`
      CREATE TEMPORARY TABLE sighting ON COMMIT DROP AS
      SELECT s.*, d.id, coalesce(s.office_id, d.office_id) AS answering_office_id, coalesce(before.fail_count, 0) + 1 AS fail_count
      FROM (
        SELECT id AS finding_id, NULL::bigint AS joined_finding_id, enrollee_token, office_id, carrier_id, other_office_id,
          other_carrier_id, payroll_transmission_id, carrier_transmission_id, codes, name_key, agency, poi, unpaid, uncovered,
          unpaid + uncovered AS at_stake, on_rejected_payroll, counterpart_token,
          CASE WHEN counterpart_token IS NOT NULL THEN 'offered' END AS suggestion,
          row_number() OVER (
            PARTITION BY enrollee_token, office_id, carrier_id ORDER BY payroll_line IS NULL, carrier_line IS NULL, id
          ) AS occurrence
        FROM finding WHERE run_id = ${runId} AND enrollee_token IS NOT NULL
      ) s
      LEFT JOIN discrepancy d ON d.quarter = ${quarter} AND d.enrollee_token = s.enrollee_token AND d.occurrence = s.occurrence
        AND CASE WHEN d.office_unknown THEN '' ELSE d.office_id END = coalesce(s.office_id, '')
        AND coalesce(d.carrier_id, '') = coalesce(s.carrier_id, '')
      LEFT JOIN (${failCountsOf(addQuarters(quarter, -1))}) before ON before.enrollee_token = s.enrollee_token`);
    await this.database.run(sql`ANALYZE sighting (id, finding_id, enrollee_token)`);
  }

  /** What offices have said of suggestions holds again: a confirmed 160 and 163 are one discrepancy. */
  private async applyLinks(): Promise<void> {
    await this.database.run(sql`
      UPDATE sighting s SET suggestion = l.verdict FROM enrollee_link l
      WHERE s.counterpart_token IS NOT NULL AND l.office_id = s.answering_office_id
        AND l.payroll_token = CASE WHEN s.carrier_transmission_id IS NULL THEN s.enrollee_token ELSE s.counterpart_token END
        AND l.carrier_token = CASE WHEN s.carrier_transmission_id IS NULL THEN s.counterpart_token ELSE s.enrollee_token END`);
    await this.database.run(sql`
      WITH candidates AS (
        SELECT c.finding_id AS carrier_finding, p.*,
          count(*) OVER (PARTITION BY c.finding_id) + count(*) OVER (PARTITION BY p.finding_id) = 2 AS one_to_one
        FROM enrollee_link l
        JOIN sighting p ON p.enrollee_token = l.payroll_token AND 163 = ANY(p.codes) AND p.office_id = l.office_id
        JOIN sighting c ON c.enrollee_token = l.carrier_token AND 160 = ANY(c.codes) AND c.answering_office_id = l.office_id
        WHERE l.verdict = 'confirmed'
      ), absorbed AS (
        DELETE FROM sighting s USING candidates p WHERE s.finding_id = p.finding_id AND p.one_to_one
      )
      UPDATE sighting d SET ${JOINING} FROM candidates p WHERE d.finding_id = p.carrier_finding AND p.one_to_one`);
  }

  private async moveKnown(runId: number, quarter: Quarter): Promise<void> {
    const { clear, 'find-again': findAgain, 'find-new-code': findNewCode } = TRANSITIONS;
    await this.database.run(sql`
      CREATE TEMPORARY TABLE run_move ON COMMIT DROP AS
      SELECT d.id, d.state AS from_state, m.move, m.to_state
      FROM discrepancy d LEFT JOIN sighting s ON s.id = d.id, LATERAL (
        SELECT move, to_state FROM (VALUES
          (1, 'clear', ${clear.to}, s.id IS NULL AND d.state = ANY(${clear.from})),
          (2, 'find-new-code', ${findNewCode.to}, d.state = ANY(${findNewCode.from})
            AND EXISTS (SELECT FROM unnest(s.codes) code WHERE code < 200 AND code <> ALL(d.codes))),
          (3, 'find-again', d.state_before_clearing, s.id IS NOT NULL AND d.state = ANY(${findAgain.from}))
        ) choice (rank, move, to_state, applies) WHERE applies ORDER BY rank LIMIT 1
      ) m WHERE d.quarter = ${quarter}`);
    await this.database.run(sql`
      INSERT INTO discrepancy_move (discrepancy_id, move, from_state, to_state, actor, at)
      SELECT id, move, from_state, to_state, ${`reconciliation ${runId}`}, ${this.clock.now()} FROM run_move ORDER BY id`);
    await this.database.run(sql`
      UPDATE discrepancy d SET state = m.to_state, state_before_clearing = m.from_state, version = version + 1
      FROM run_move m WHERE m.id = d.id`);
    await this.database.run(sql`
      UPDATE discrepancy d SET ${NO_ANSWER} FROM run_move m WHERE m.id = d.id AND m.move = 'find-new-code'`);
    await this.database.run(sql`
      UPDATE discrepancy d SET found = FALSE
      WHERE quarter = ${quarter} AND found AND NOT EXISTS (SELECT FROM sighting s WHERE s.id = d.id)`);
    await this.database.run(sql`
      UPDATE discrepancy d SET found = TRUE, ${joinSql(SIGHTED.map((column) => sql`${column} = s.${column}`))},
        version = version + (d.codes <> s.codes)::integer
      FROM sighting s WHERE s.id = d.id`);
  }

  private async addNew(quarter: Quarter): Promise<void> {
    await this.database.run(sql`
      INSERT INTO discrepancy (quarter, found_at, enrollee_token, office_id, office_unknown, carrier_id, occurrence, ${joinSql(SIGHTED)})
      SELECT ${quarter}, ${this.clock.now()}, enrollee_token, office_id, office_id IS NULL, carrier_id, occurrence, ${joinSql(SIGHTED)}
      FROM sighting WHERE id IS NULL ORDER BY name_key, finding_id`);
  }

  /** An earlier quarter may be run, or run again, after a later one. */
  private async recountLaterQuarters(quarter: Quarter): Promise<void> {
    const later = await this.database.column<Quarter>(
      sql`SELECT quarter FROM run WHERE published AND quarter > ${quarter} ORDER BY quarter`,
    );
    for (const next of later) {
      await this.database.run(sql`
        UPDATE discrepancy d SET fail_count = recount.fail_count FROM (
          SELECT id, coalesce(before.fail_count, 0) + 1 AS fail_count
          FROM discrepancy LEFT JOIN (${failCountsOf(addQuarters(next, -1))}) before USING (enrollee_token) WHERE quarter = ${next}
        ) recount WHERE recount.id = d.id AND recount.fail_count <> d.fail_count`);
    }
  }
}

function failCountsOf(quarter: Quarter): Sql {
  return sql`SELECT enrollee_token, max(fail_count) AS fail_count FROM discrepancy WHERE quarter = ${quarter} AND found GROUP BY 1`;
}
