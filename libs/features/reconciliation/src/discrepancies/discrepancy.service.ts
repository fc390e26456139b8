import type { Caller } from '@cler/access';
import { ESCALATION_FAIL_COUNT } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { Database, sql, type Sql } from '@cler/platform';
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
  sealedDetail: Sealed<FindingDetail>;
  sealedJoined: Sealed<FindingDetail> | null;
};

/** A discrepancy with its records in clear. Show them only through `viewOfSide`. */
export type OpenedDiscrepancy = Row & { detail: FindingDetail };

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

type OpenedSummary = SummaryRow & { detail: FindingDetail };

export interface OpenedPage {
  total: number;
  escalationFailCount: number;
  rows: OpenedSummary[];
  counterparts: OpenedSummary[];
}

type PageRow = Stored<SummaryRow & Pick<OpenedPage, 'total' | 'escalationFailCount'> & { isCounterpart: boolean }>;

const DETAILS = sql`
  ${sealedDetailOf(sql`d.finding_id`)} AS sealed_detail,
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
  async openPage(caller: Caller, { counts, condition, order, limit, counterparts }: PageRequest): Promise<OpenedPage> {
    const columns = sql`${SUMMARY_COLUMNS}, name_order, finding_id, joined_finding_id`;
    const others = counterparts
      ? sql`UNION ALL SELECT TRUE, ${columns} FROM discrepancy d
          WHERE suggested_id = ANY(ARRAY(SELECT id FROM page WHERE suggestion = 'offered')) AND ${counterparts}`
      : sql``;
    // One query, because each costs as much as opening ten findings. An empty page still has a row, for the total.
    const found = await this.database.rows<PageRow>(sql`
      WITH fitting AS (SELECT coalesce(sum(count), 0) AS total FROM ${counts} d), page AS (
        SELECT ${columns} FROM discrepancy d WHERE (SELECT total FROM fitting) > 0 AND ${condition} ORDER BY ${order} ${limit}
      )
      SELECT total, ${ESCALATION_FAIL_COUNT} AS escalation_fail_count, is_counterpart, ${SUMMARY_COLUMNS}, ${DETAILS}
      FROM fitting LEFT JOIN (SELECT FALSE AS is_counterpart, * FROM page ${others}) d ON TRUE ORDER BY ${order}`);
    const { total = 0, escalationFailCount = 0 } = found[0] ?? {};
    const opened = await this.opened(caller, found[0]?.id ? found : []);
    return {
      total,
      escalationFailCount,
      rows: opened.filter(({ isCounterpart }) => !isCounterpart),
      counterparts: opened.filter(({ isCounterpart }) => isCounterpart),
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

  private where(caller: Caller, condition: Sql): Sql {
    return sql`(SELECT * FROM discrepancy d WHERE (${condition}) AND ${inSightOf(caller)})`;
  }

  private async opened<Columns>(
    caller: Caller,
    rows: Stored<Columns>[],
  ): Promise<(Columns & { detail: FindingDetail })[]> {
    const opened = rows.map((row) => {
      const detail = this.keyring.unsealJson(row.sealedDetail);
      if (row.sealedJoined) detail.payroll = this.keyring.unsealJson(row.sealedJoined).payroll;
      return Object.assign(row, { detail });
    });
    if (!caller.seesBehindPseudoSsns) await this.pseudoSsns.fillIn(opened.map(({ detail }) => detail));
    return opened;
  }
}
