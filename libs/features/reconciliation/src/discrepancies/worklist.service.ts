import { AuditService, type Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { allOf, limitTo, sql, type Page, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { counted } from './tally.queries';
import { fitting } from './discrepancy-filter';
import { DiscrepancySearchService } from './discrepancy-search.service';
import { summaryOf } from './discrepancy-summary';
import type { DiscrepancySummary, Worklist, WorklistQuery, WorklistSearch } from './discrepancy.dto';
import { DiscrepancyService, type OpenedPage, type PageRequest } from './discrepancy.service';

const SORT_COLUMNS: Record<WorklistQuery['sort'], Sql> = {
  name: sql`d.name_order`,
  failCount: sql`d.fail_count`,
  atStake: sql`d.at_stake`,
  state: sql`d.state`,
  office: sql`d.office_id`,
  carrier: sql`d.carrier_id`,
  id: sql`d.id`,
};

function orderOf({ sort, order }: WorklistQuery): Sql {
  const direction = order === 'asc' ? sql`ASC` : sql`DESC`;
  return sql`${SORT_COLUMNS[sort]} ${direction}, d.id ${direction}`;
}

/** Whether the 163 `d` shares the row of its suggested 160: both fit, and are in the same state. */
function sharesRow(fits: Sql): Sql {
  const stateOfSuggested = sql`(SELECT state FROM (SELECT id, state FROM discrepancy d WHERE ${fits}) other WHERE other.id = d.suggested_id)`;
  return sql`(d.suggested_id IS NOT NULL AND d.state IS NOT DISTINCT FROM ${stateOfSuggested})`;
}

/** Pages of a quarter's discrepancies. */
@Injectable()
export class WorklistService {
  constructor(
    private readonly discrepancies: DiscrepancyService,
    private readonly search: DiscrepancySearchService,
    private readonly calendar: CalendarService,
    private readonly audit: AuditService,
  ) {}

  /** An item for each discrepancy. */
  async list(caller: Caller, query: WorklistQuery): Promise<Page<DiscrepancySummary>> {
    const filter = { ...query, quarter: query.quarter ?? this.calendar.current() };
    const { total, rows } = await this.audited(caller, 'discrepancy.list', filter.quarter, query, {
      counts: counted(caller, filter),
      condition: fitting(caller, filter),
      order: orderOf(query),
      limit: limitTo(query),
    });
    return { total, items: rows.map((row) => summaryOf(caller, row, row.escalationFailCount)) };
  }

  /** As the pages show it: a 160 and a 163 that are suggested as one person are one item. */
  async rows(caller: Caller, { search, ...query }: WorklistSearch): Promise<Worklist> {
    const { page, pageSize, quarter = this.calendar.current() } = query;
    const filter = { ...query, quarter };
    const fits = allOf(fitting(caller, filter), search && (await this.search.matching(caller, quarter, search)));
    // What was searched for is a name or part of an SSN, so it stays out of the log.
    const action = search ? 'discrepancy.search' : 'discrepancy.list';
    const { total, rows, counterparts } = await this.audited(caller, action, quarter, query, {
      counts: search ? sql`(SELECT count(*) FROM discrepancy d WHERE ${fits})` : counted(caller, filter),
      condition: allOf(fits, sql`NOT ${sharesRow(fits)}`),
      order: orderOf(query),
      limit: sql`LIMIT ${pageSize + 1} OFFSET ${(page - 1) * pageSize}`,
      counterparts: fits,
    });
    const items = rows.slice(0, pageSize).map((row) => {
      const counterpart = counterparts.find(({ suggestedId, state }) => suggestedId === row.id && state === row.state);
      return Object.assign(summaryOf(caller, row, row.escalationFailCount), {
        counterpart: counterpart ? summaryOf(caller, counterpart, row.escalationFailCount) : null,
      });
    });
    return { total, items, more: rows.length > pageSize };
  }

  /** The entry is written while the page is read, so that its opened findings need not wait in memory for the disk. */
  private async audited(
    caller: Caller,
    action: string,
    quarter: string,
    query: WorklistQuery,
    request: PageRequest,
  ): Promise<OpenedPage> {
    const [page] = await Promise.all([
      this.discrepancies.openPage(caller, request),
      this.audit.record(caller, action, quarter, query),
    ]);
    return page;
  }
}
