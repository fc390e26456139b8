import { AuditService, type Caller } from '@cler/access';
import { Keyring } from '@cler/encryption';
import { formatDay, Refusal, type Day } from '@cler/fehb';
import { Clock, Database, limitTo, sql, type Paging, type Sql } from '@cler/platform';
import { csvStream, type CsvRow } from '@cler/tables';
import { Injectable } from '@nestjs/common';
import { TotalingService } from '../totals/totaling.service';
import type { BalanceDecision, BalanceFilter, BalanceList, BalanceView } from './balance.dto';
import { PremiumBalance } from './balance.entity';
import { balancesFitting, balancesOf, type BalanceRow } from './balance.queries';
import { CSV_COLUMNS, csvRowOf, summaryOf, type OpenedBalance } from './balance-summary';
import { balancesLockOf } from './difference.service';
import { EnrolleePremiumsService } from './enrollee-premiums.service';
import { GapCauseService } from './gap-cause.service';
import { MissedPeriodService } from './missed-period.service';
import { openEnrollee } from './packed-enrollee';

const BATCH = 250;

const ORDERS = {
  amount: sql`abs(amount) DESC, id`,
  since: sql`since, id`,
  due: sql`state <> 'determined', decided_on, id`,
};

/** Who is short or over, and what their office says of it. */
@Injectable()
export class BalanceService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly totaling: TotalingService,
    private readonly missedPeriods: MissedPeriodService,
    private readonly causes: GapCauseService,
    private readonly premiums: EnrolleePremiumsService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, filter: BalanceFilter & Paging): Promise<BalanceList> {
    const upToDate = await this.isUpToDate();
    const fitting = balancesFitting(caller, filter);
    const rows = await this.database.rows<BalanceRow>(
      sql`SELECT * FROM ${fitting} ORDER BY ${ORDERS[filter.sort]} ${limitTo(filter)}`,
    );
    const sums = await this.database.row<Pick<BalanceList, 'total' | 'short' | 'over'>>(sql`
      SELECT count(*) AS total, coalesce(sum(greatest(amount, 0)), 0) AS short, coalesce(sum(greatest(-amount, 0)), 0) AS over
      FROM ${fitting}`);
    const differences = await this.causes.differencesOf(rows);
    if (rows.length > 0)
      await this.audit.record(caller, 'balance.list', filter.office ?? 'all offices', {
        seen: rows.map(({ id }) => id),
      });
    const items = rows.map((row, index) => summaryOf(this.open(row), differences[index] ?? [], false));
    return { total: 0, short: 0, over: 0, ...sums, items, upToDate };
  }

  async download(
    caller: Caller,
    { reveal, ...filter }: BalanceFilter & { reveal: boolean },
  ): Promise<{ name: string; content: AsyncIterable<Buffer> }> {
    await this.audit.record(caller, 'balance.download', filter.office ?? 'all offices', { ...filter, reveal });
    const query = sql`SELECT * FROM ${balancesFitting(caller, filter)} ORDER BY ${ORDERS[filter.sort]}`;
    return { name: 'balances.csv', content: csvStream(CSV_COLUMNS, this.csvRows(query, reveal)) };
  }

  async view(caller: Caller, id: number, reveal = false): Promise<BalanceView> {
    const balance = await this.find(caller, id);
    const { decision, decidedOn, decidedBy, decidedAmount, sealedNote } = balance;
    const [differences = []] = await this.causes.differencesOf([balance]);
    await this.audit.record(caller, reveal ? 'balance.reveal' : 'balance.view', `balance ${id}`);
    const note = sealedNote ? this.keyring.unsealJson(sealedNote) : '';
    return {
      ...summaryOf(balance, differences, reveal),
      decided: decision && { decision, on: decidedOn ?? '', by: decidedBy ?? '', amount: decidedAmount ?? 0, note },
      periods: await this.premiums.ofBalance(balance, differences),
    };
  }

  /** Whoever shows it audits that. */
  async find(caller: Caller, id: number): Promise<OpenedBalance> {
    const row = await this.database.row<BalanceRow>(sql`SELECT * FROM ${balancesOf(caller)} b WHERE id = ${id}`);
    if (!row) throw new Refusal('not-found', 'There is no such balance that you may see.');
    return this.open(row);
  }

  /** For a caller who may act on it. It stays as it is until the transaction ends. */
  async lock(caller: Caller, id: number): Promise<OpenedBalance> {
    const { officeId } = await this.find(caller, id);
    if (caller.org !== officeId) caller.requireToActFor(officeId);
    await this.database.lock(balancesLockOf(officeId));
    return this.find(caller, id);
  }

  decide(caller: Caller, id: number, { decision, note, determinedOn }: BalanceDecision): Promise<BalanceView> {
    return this.database.transaction(async () => {
      const balance = await this.lock(caller, id);
      const { amount, latest } = balance;
      if (amount === 0) throw new Refusal('conflict', 'The balance is settled, so there is nothing to decide.');
      const decidedOn = decision === 'determined' ? this.dayDetermined(balance, determinedOn) : this.clock.today();
      await this.database.repository(PremiumBalance).update(id, {
        ...{ decision, decidedOn, decidedBy: caller.name, decidedAmount: amount, decidedThrough: latest },
        sealedNote: this.keyring.sealJson(note),
      });
      await this.audit.record(caller, 'balance.decide', `balance ${id}`, { decision, decidedOn, amount });
      return this.view(caller, id);
    });
  }

  reopen(caller: Caller, id: number): Promise<BalanceView> {
    return this.database.transaction(async () => {
      const { decision, decidedOn } = await this.lock(caller, id);
      if (!decision) throw new Refusal('conflict', 'Nothing has been decided, so there is nothing to take back.');
      await this.database.run(sql`
        UPDATE premium_balance SET decision = NULL, decided_on = NULL, decided_by = NULL, decided_amount = NULL,
          decided_through = NULL, sealed_note = NULL
        WHERE id = ${id}`);
      await this.audit.record(caller, 'balance.reopen', `balance ${id}`, { decision, decidedOn });
      return this.view(caller, id);
    });
  }

  /** Totaling makes missed periods due, so they are asked about last. The first look only spares the costlier one. */
  private async isUpToDate(): Promise<boolean> {
    if (await this.missedPeriods.isDue()) return false;
    return (await this.totaling.dueOffices()).length === 0 && !(await this.missedPeriods.isDue());
  }

  private async *csvRows(query: Sql, reveal: boolean): AsyncGenerator<CsvRow> {
    for await (const rows of this.database.batches<BalanceRow>(query, BATCH)) {
      const differences = await this.causes.differencesOf(rows);
      for (const [index, row] of rows.entries())
        yield csvRowOf(summaryOf(this.open(row), differences[index] ?? [], reveal));
    }
  }

  /** Saying it again does not start the 60 days anew. */
  private dayDetermined({ amount, state, decidedOn, since }: BalanceRow, given: Day | undefined): Day {
    if (amount < 0)
      throw new Refusal('conflict', 'More was paid than expected, so there is no shortfall to determine.');
    const today = this.clock.today();
    if (!given) return (state === 'determined' ? decidedOn : null) ?? today;
    const earliest = since && since < today ? since : today;
    if (given >= earliest && given <= today) return given;
    const message = `Give a day from ${formatDay(earliest)} to today.`;
    throw new Refusal('invalid', message, [{ where: 'determinedOn', message }]);
  }

  private open(row: BalanceRow): OpenedBalance {
    return { ...row, enrollee: openEnrollee(this.keyring, row.sealedEnrollee) };
  }
}
