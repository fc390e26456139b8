import { addQuarters, type Quarter } from '@cler/fehb';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { FindingNameService } from '../findings/finding-name.service';
import type { NameRows } from '../findings/name-rows';
import { FINDING_COLUMNS, joining } from './column-effects';
import { DISCREPANCIES_LOCK } from './discrepancy.entity';
import { pairingSuggestions } from './suggested-pairs';
import { TransitionService } from './transition.service';
import type { Move } from './transitions';

const FROM_THE_RUN = sql`finding_id, joined_finding_id, at_stake, suggestion, fail_count, name_order, ${FINDING_COLUMNS}`;

/** What a run has changed, besides the findings that it has added. */
interface RunChanges {
  lostFindingIds: number[];
  names: NameRows;
}

/** Turns a run's findings into its quarter's discrepancies, keeping the answers to those that were there before. */
@Injectable()
export class PublicationService {
  constructor(
    private readonly database: Database,
    private readonly transitions: TransitionService,
    private readonly names: FindingNameService,
    private readonly clock: Clock,
  ) {}

  /** Call it in the transaction that stored the findings, so that readers see all of the run or none. */
  async publish(runId: number, quarter: Quarter, { lostFindingIds, names }: RunChanges): Promise<void> {
    await this.database.lock(DISCREPANCIES_LOCK);
    await this.names.replace(quarter, names);
    await this.gatherFindings(quarter, lostFindingIds);
    await this.applyLinks();
    const moves = await this.movesOfKnown(quarter);
    await this.updateKnown(quarter);
    await this.renumber(quarter);
    await this.addNew(quarter);
    await this.pairSuggestions(sql`d.quarter = ${quarter}`);
    await this.recountLaterQuarters(quarter);
    await this.retireFindings(quarter, lostFindingIds);
    await this.database.run(sql`UPDATE run SET published = FALSE WHERE quarter = ${quarter} AND published`);
    await this.database.run(sql`UPDATE run SET published = TRUE WHERE id = ${runId}`);
    // The moves come last, because their listeners decide by what this run has found.
    for (const { move, ids } of moves)
      await this.transitions.apply(move, { name: `reconciliation ${runId}`, org: null }, ids);
    await this.transitions.announceRun(quarter);
  }

  /** Gives a published quarter its list of names, and its discrepancies their order. */
  async sortByName(quarter: Quarter, names: NameRows): Promise<void> {
    await this.database.lock(DISCREPANCIES_LOCK);
    await this.names.replace(quarter, names);
    await this.renumber(quarter);
    await this.database.run(sql`DROP TABLE finding_order`);
  }

  /** Gives a finding a discrepancy of its own, which it never had because its run joined it to another. */
  async addFinding(findingId: number, quarter: Quarter, nameOrder: number): Promise<void> {
    await this.database.run(sql`
      INSERT INTO discrepancy (quarter, found_at, enrollee_token, office_id, office_unknown, carrier_id, occurrence, ${FROM_THE_RUN})
      SELECT quarter, ${this.clock.now()}, enrollee_token, office_id, FALSE, carrier_id, 1, id, NULL, unpaid + uncovered,
        CASE WHEN counterpart_token IS NOT NULL THEN 'offered' END, coalesce(before.fail_count, 0) + 1, ${nameOrder}, ${FINDING_COLUMNS}
      FROM finding LEFT JOIN (${failCountsOf(addQuarters(quarter, -1))}) before USING (enrollee_token) WHERE id = ${findingId}`);
  }

  /** Call it whenever the suggestions have changed among the discrepancies `d` that meet the condition. */
  async pairSuggestions(among: Sql): Promise<void> {
    await this.database.run(pairingSuggestions(among));
  }

  /** Fills the temporary table `run_finding` with the run's discrepant findings, each with the row that it continues. */
  private async gatherFindings(quarter: Quarter, lostFindingIds: number[]): Promise<void> {
    await this.database.run(sql`
      CREATE TEMPORARY TABLE run_finding ON COMMIT DROP AS
      SELECT f.*, o.name_order, d.id, coalesce(f.office_id, d.office_id) AS answering_office_id, coalesce(before.fail_count, 0) + 1 AS fail_count
      FROM (
        SELECT id AS finding_id, NULL::bigint AS joined_finding_id, enrollee_token, office_id, carrier_id, ${FINDING_COLUMNS},
          unpaid + uncovered AS at_stake, CASE WHEN counterpart_token IS NOT NULL THEN 'offered' END AS suggestion,
          row_number() OVER (
            PARTITION BY enrollee_token, office_id, carrier_id ORDER BY payroll_line IS NULL, carrier_line IS NULL,
              payroll_transmission_id, payroll_line, carrier_transmission_id, carrier_line
          ) AS occurrence
        FROM finding WHERE quarter = ${quarter} AND found AND enrollee_token IS NOT NULL AND id <> ALL(${lostFindingIds})
      ) f
      JOIN finding_order o USING (finding_id)
      LEFT JOIN discrepancy d ON d.quarter = ${quarter} AND d.enrollee_token = f.enrollee_token AND d.occurrence = f.occurrence
        AND CASE WHEN d.office_unknown THEN '' ELSE d.office_id END = coalesce(f.office_id, '')
        AND coalesce(d.carrier_id, '') = coalesce(f.carrier_id, '')
      LEFT JOIN (${failCountsOf(addQuarters(quarter, -1))}) before ON before.enrollee_token = f.enrollee_token`);
    await this.database.run(sql`ANALYZE run_finding (id, finding_id, enrollee_token)`);
  }

  /** What offices have said of suggestions holds again: a confirmed 160 and 163 are one discrepancy. */
  private async applyLinks(): Promise<void> {
    await this.database.run(sql`
      UPDATE run_finding f SET suggestion = l.verdict FROM enrollee_link l
      WHERE f.counterpart_token IS NOT NULL AND l.office_id = f.answering_office_id
        AND l.payroll_token = CASE WHEN f.carrier_transmission_id IS NULL THEN f.enrollee_token ELSE f.counterpart_token END
        AND l.carrier_token = CASE WHEN f.carrier_transmission_id IS NULL THEN f.counterpart_token ELSE f.enrollee_token END`);
    await this.database.run(sql`
      WITH candidates AS (
        SELECT c.finding_id AS carrier_finding, p.*,
          count(*) OVER (PARTITION BY c.finding_id) + count(*) OVER (PARTITION BY p.finding_id) = 2 AS one_to_one
        FROM enrollee_link l
        JOIN run_finding p ON p.enrollee_token = l.payroll_token AND 163 = ANY(p.codes) AND p.office_id = l.office_id
        JOIN run_finding c ON c.enrollee_token = l.carrier_token AND 160 = ANY(c.codes) AND c.answering_office_id = l.office_id
        WHERE l.verdict = 'confirmed'
      ), absorbed AS (
        DELETE FROM run_finding f USING candidates p WHERE f.finding_id = p.finding_id AND p.one_to_one
      )
      UPDATE run_finding d SET ${joining(sql``)} FROM candidates p WHERE d.finding_id = p.carrier_finding AND p.one_to_one`);
  }

  /** A discrepancy whose reinstatement is due is not cleared: the files may agree, but the carrier has been told to end it. */
  private movesOfKnown(quarter: Quarter): Promise<{ move: Move; ids: number[] }[]> {
    return this.database.rows(sql`
      SELECT move, array_agg(id) AS ids FROM (
        SELECT d.id, CASE
          WHEN f.id IS NULL THEN CASE WHEN d.state <> 'cleared' AND NOT d.reinstatement_due THEN 'clear' END
          WHEN EXISTS (SELECT FROM unnest(f.codes) code WHERE code < 200 AND code <> ALL(d.codes)) THEN 'find-new-code'
          WHEN d.state = 'cleared' THEN 'find-again'
        END AS move
        FROM discrepancy d LEFT JOIN run_finding f ON f.id = d.id WHERE d.quarter = ${quarter}
      ) known WHERE move IS NOT NULL GROUP BY move`);
  }

  private async updateKnown(quarter: Quarter): Promise<void> {
    // A finding never changes, so the columns that come from the same findings are the same.
    const isUnchanged = sql`
      (d.finding_id, d.joined_finding_id, d.suggestion, d.fail_count) IS NOT DISTINCT FROM
      (f.finding_id, f.joined_finding_id, f.suggestion, f.fail_count)`;
    await this.database.run(sql`
      UPDATE discrepancy d SET found = FALSE
      WHERE quarter = ${quarter} AND found AND NOT EXISTS (SELECT FROM run_finding f WHERE f.id = d.id)`);
    await this.database.run(sql`
      UPDATE discrepancy d SET found = TRUE, version = version + (d.codes <> f.codes)::integer,
        (${FROM_THE_RUN}) = (SELECT ${FROM_THE_RUN} FROM (SELECT f.*) latest)
      FROM run_finding f WHERE f.id = d.id AND NOT (d.found AND ${isUnchanged})`);
  }

  private async renumber(quarter: Quarter): Promise<void> {
    await this.database.run(sql`
      UPDATE discrepancy d SET name_order = o.name_order FROM finding_order o
      WHERE d.quarter = ${quarter} AND o.finding_id = d.finding_id AND o.name_order <> d.name_order`);
  }

  private async addNew(quarter: Quarter): Promise<void> {
    await this.database.run(sql`
      INSERT INTO discrepancy (quarter, found_at, enrollee_token, office_id, office_unknown, carrier_id, occurrence, ${FROM_THE_RUN})
      SELECT ${quarter}, ${this.clock.now()}, enrollee_token, office_id, office_id IS NULL, carrier_id, occurrence, ${FROM_THE_RUN}
      FROM run_finding WHERE id IS NULL ORDER BY name_order`);
  }

  /** A finding that is no longer found is kept only while a discrepancy shows it. */
  private async retireFindings(quarter: Quarter, lostFindingIds: number[]): Promise<void> {
    await this.database.run(sql`
      DELETE FROM finding f WHERE quarter = ${quarter} AND (NOT found OR id = ANY(${lostFindingIds}))
        AND NOT EXISTS (SELECT FROM discrepancy WHERE finding_id = f.id)
        AND NOT EXISTS (SELECT FROM discrepancy WHERE joined_finding_id = f.id)`);
    await this.database.run(sql`UPDATE finding SET found = FALSE WHERE id = ANY(${lostFindingIds})`);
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
