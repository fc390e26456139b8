import type { Caller } from '@cler/access';
import { addQuarters } from '@cler/fehb';
import { Database, sql, trusted, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { OpenedDiscrepancy } from './discrepancy.service';
import { inSightOf } from './discrepancy-filter';
import type { DiscrepancyMove } from './discrepancy-move.entity';
import { DISCREPANCIES_LOCK, type Discrepancy } from './discrepancy.entity';

const STATE_FIELDS = [
  ...(['id', 'quarter', 'state', 'version', 'codes', 'found', 'atStake', 'suggestion'] as const),
  ...(['officeId', 'poi', 'carrierId', 'otherCarrierId', 'officeUnknown', 'awaitedCarrierIds'] as const),
  ...(['response', 'reinstatementDue', 'documentsAskedOn', 'noticeSentOn'] as const),
];
const STATE_COLUMNS = trusted(STATE_FIELDS.join(', ').replace(/[A-Z]/g, '_$&').toLowerCase());

/** Where a discrepancy stands, without its records. */
export type DiscrepancyState = Pick<Discrepancy, (typeof STATE_FIELDS)[number]>;

/** The states of all discrepancies, as a table that another feature may join to its own. Apply a scope to it. */
export const DISCREPANCY_STATES = sql`(SELECT ${STATE_COLUMNS} FROM discrepancy)`;

export type PastMove = Omit<DiscrepancyMove, 'at'> & { at: string };

/** Reads where discrepancies stand and how they got there. It opens no record. */
@Injectable()
export class DiscrepancyStateService {
  constructor(private readonly database: Database) {}

  /** Those that meet a condition on `d`. */
  where(caller: Caller, condition: Sql): Promise<DiscrepancyState[]> {
    return this.database.rows(
      sql`SELECT ${STATE_COLUMNS} FROM discrepancy d WHERE (${condition}) AND ${inSightOf(caller)} ORDER BY id`,
    );
  }

  /** Far less than `where` gives, since an answer may go to tens of thousands. */
  versionsOf(caller: Caller, ids: number[]): Promise<Pick<DiscrepancyState, 'id' | 'state' | 'version'>[]> {
    return this.database.rows(
      sql`SELECT id, state, version FROM discrepancy d WHERE id = ANY(${ids}) AND ${inSightOf(caller)} ORDER BY id`,
    );
  }

  /** Nobody else changes any discrepancy until the caller's transaction ends. */
  async lock(caller: Caller, condition: Sql): Promise<DiscrepancyState[]> {
    await this.database.lock(DISCREPANCIES_LOCK);
    return this.where(caller, condition);
  }

  /** Oldest first. The caller has checked that it may see them. */
  historyOf(ids: number[]): Promise<PastMove[]> {
    return this.database.rows(sql`SELECT * FROM discrepancy_move WHERE discrepancy_id = ANY(${ids}) ORDER BY id`);
  }

  /** The enrollee's most telling discrepancy of the quarter before. Show its answers only where it is `visible`. */
  lastQuarterOf(
    caller: Caller,
    { enrolleeToken, quarter, officeId, carrierId }: OpenedDiscrepancy,
  ): Promise<(Discrepancy & { visible: boolean | null }) | undefined> {
    return this.database.row(sql`
      SELECT *, ${inSightOf(caller)} AS visible FROM discrepancy d WHERE enrollee_token = ${enrolleeToken} AND quarter = ${addQuarters(quarter, -1)}
      ORDER BY reason IS NULL, office_id IS DISTINCT FROM ${officeId}, carrier_id IS DISTINCT FROM ${carrierId}, occurrence LIMIT 1`);
  }

  /** By id, the one other office that the files tie to the enrollee, where there is one. */
  async otherOfficesOf(ids: number[]): Promise<Map<number, string | null>> {
    const rows = await this.database.rows<{ id: number; officeId: string | null }>(sql`
      SELECT id, coalesce(other_office_id, (
        SELECT min(o.office_id) FROM discrepancy o
        WHERE o.enrollee_token = d.enrollee_token AND o.quarter = d.quarter AND o.found AND o.office_id <> d.office_id
        HAVING count(DISTINCT o.office_id) = 1)) AS office_id
      FROM discrepancy d WHERE id = ANY(${ids})`);
    return new Map(rows.map(({ id, officeId }) => [id, officeId]));
  }
}
