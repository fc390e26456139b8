import type { Caller } from '@cler/access';
import { ESCALATION_FAIL_COUNT } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { Database, pipelined, pipelinedPage, sql, unseen, type Sql } from '@cler/platform';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { FindingDetail } from '../findings/finding-detail';
import { PseudoSsnService } from '../pseudo-ssns/pseudo-ssn.service';
import { inSightOf } from './discrepancy-filter';
import { SUMMARY_COLUMNS, type SummaryRow } from './discrepancy-summary';
import type { Discrepancy } from './discrepancy.entity';
import { sealedDetailOf } from './discrepancy.queries';

type Instants = 'answeredAt' | 'confirmedAt' | 'foundAt';
type Row = Omit<Discrepancy, Instants> & Record<Instants, string | null>;
type Stored<Columns = Row> = Columns & {
  detail: Sealed<FindingDetail>;
  sealedJoined: Sealed<FindingDetail> | null;
};
type Opened<Columns> = Columns & { detail: FindingDetail };

/** A discrepancy with its records in clear. Show them only through `viewOfSide`. */
export type OpenedDiscrepancy = Opened<Row>;

export interface PageRequest {
  /** A table whose `count` column adds up to the total. */
  counts: Sql;
  /** On the discrepancy `d`. It applies the caller's scope. */
  condition: Sql;
  order: Sql;
  limit: Sql;
  /** Also opens the 163s that meet this condition, and are suggested for a 160 of the page. */
  counterparts?: Sql;
}

interface Chosen {
  total: number;
  ids: number[];
  counterpartIds: number[];
}

type PageRow = SummaryRow & { escalationFailCount: number };

export interface OpenedPage {
  total: number;
  rows: Opened<PageRow>[];
  counterparts: Opened<PageRow>[];
}

const DETAILS = sql`
  ${sealedDetailOf(sql`d.finding_id`)} AS detail,
  CASE WHEN d.joined_finding_id IS NOT NULL THEN ${sealedDetailOf(sql`d.joined_finding_id`)} END AS sealed_joined`;

const withDetail = (rows: Sql, order: Sql): Sql => sql`SELECT d.*, ${DETAILS} FROM ${rows} d ORDER BY ${order}`;

/** Reads the discrepancy store, always within a caller's sight. */
@Injectable()
export class DiscrepancyService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly pseudoSsns: PseudoSsnService,
  ) {}

  /** With only the columns of a summary. The caller audits what it shows of them. */
  async openPage(caller: Caller, request: PageRequest): Promise<OpenedPage> {
    const { total, ids, counterpartIds } = await this.choose(request);
    if (ids.length === 0) return { total, rows: [], counterparts: [] };
    const found = await this.database.rows<Stored<PageRow>>(pipelined`
      SELECT ${SUMMARY_COLUMNS}, ${ESCALATION_FAIL_COUNT} AS escalation_fail_count, ${DETAILS}
      FROM unnest(${unseen(ids.concat(counterpartIds), 'integer[]')}) WITH ORDINALITY wanted (wanted_id, place),
        LATERAL (SELECT ${SUMMARY_COLUMNS}, finding_id, joined_finding_id FROM discrepancy WHERE id = wanted_id OFFSET 0) d
      WHERE ${inSightOf(caller)} ORDER BY place`);
    const opened = await this.opened(caller, found);
    const onPage = new Set(ids);
    return {
      total,
      rows: opened.filter(({ id }) => onPage.has(id)),
      counterparts: opened.filter(({ id }) => !onPage.has(id)),
    };
  }

  /** The caller audits what it shows of it. */
  async open(caller: Caller, id: number): Promise<OpenedDiscrepancy> {
    const rows = await this.database.rows<Stored>(withDetail(this.where(caller, sql`d.id = ${id}`), sql`d.id`));
    const [row] = await this.opened(caller, rows);
    if (!row) throw new Refusal('not-found', 'There is no such discrepancy that you may see.');
    return row;
  }

  /** All that meet a condition on `d`, in flat memory. The caller audits what it shows of them. */
  async *openAll(caller: Caller, condition: Sql, order: Sql = sql`d.id`): AsyncGenerator<OpenedDiscrepancy[]> {
    for await (const rows of this.database.batches<Stored>(withDetail(this.where(caller, condition), order))) {
      yield await this.opened(caller, rows);
    }
  }

  /** It is planned anew each time, to suit the caller's size, so it gives only ids: each column adds to the planning. */
  private async choose({ counts, condition, order, limit, counterparts }: PageRequest): Promise<Chosen> {
    const [chosen] = await this.database.rows<Chosen>(pipelinedPage`
      SELECT total, ids, ARRAY(
        SELECT id FROM discrepancy d WHERE suggested_id = ANY(ids) AND ${counterparts ?? sql`FALSE`}) AS counterpart_ids
      FROM (
        SELECT total, ARRAY(SELECT id FROM discrepancy d WHERE total > 0 AND ${condition} ORDER BY ${order} ${limit}) AS ids
        FROM (SELECT coalesce(sum(count), 0) AS total FROM ${counts} d) fitting OFFSET 0) page`);
    return chosen ?? { total: 0, ids: [], counterpartIds: [] };
  }

  private where(caller: Caller, condition: Sql): Sql {
    return sql`(SELECT * FROM discrepancy d WHERE (${condition}) AND ${inSightOf(caller)})`;
  }

  private async opened<Columns>(caller: Caller, rows: Stored<Columns>[]): Promise<Opened<Columns>[]> {
    const opened = rows.map((row) => {
      const detail = this.keyring.unsealJson(row.detail);
      if (row.sealedJoined) detail.payroll = this.keyring.unsealJson(row.sealedJoined).payroll;
      // In place, since a further property would have V8 rebuild so wide a row.
      return Object.assign(row, { detail });
    });
    if (!caller.seesBehindPseudoSsns) await this.pseudoSsns.fillIn(opened.map(({ detail }) => detail));
    return opened;
  }
}
