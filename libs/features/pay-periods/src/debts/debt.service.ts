import { AuditService, type Caller } from '@cler/access';
import { Keyring } from '@cler/encryption';
import { Refusal, type Day } from '@cler/fehb';
import { allOf, Clock, Database, limitTo, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { summaryOf, viewOf, type StoredDebt, type StoredEvent } from './debt-views';
import type { DebtFilter, DebtList, DebtView } from './debt.dto';
import type { PremiumDebt } from './debt.entity';

const SHOWN: Record<DebtFilter['show'], (today: Day) => Sql> = {
  open: () => sql`balance > 0`,
  delinquent: (today) => sql`delinquent_from <= ${today}`,
  referred: (today) => sql`referred_from <= ${today}`,
  closed: () => sql`balance = 0`,
  all: () => sql`TRUE`,
};

/** An office's own, and never a carrier's. */
const visibleTo = (caller: Caller): Sql =>
  caller.scope({ payroll: [{ officeId: sql`office_id`, poi: sql`poi` }], carrier: [] });

/** Shows premium debts as they stand today. */
@Injectable()
export class DebtService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  /** The nearest to referral come first. */
  async list(caller: Caller, { show, office, balance, ...wanted }: DebtFilter): Promise<DebtList> {
    const today = this.clock.today();
    const shown = SHOWN[show](today);
    const fitting = sql`premium_debt WHERE ${allOf(
      visibleTo(caller),
      office && sql`office_id = ${office}`,
      balance && sql`balance_id = ${balance}`,
    )}`;
    const debts = await this.load(
      sql`SELECT * FROM ${fitting} AND ${shown} ORDER BY referred_from, id ${limitTo(wanted)}`,
    );
    const sums = await this.database.row<Omit<DebtList, 'items'>>(sql`
      SELECT count(*) FILTER (WHERE ${shown}) AS total, coalesce(sum(balance) FILTER (WHERE ${shown}), 0) AS owed,
        count(*) FILTER (WHERE ${SHOWN.referred(today)}) AS due_for_referral
      FROM ${fitting}`);
    if (debts.length > 0)
      await this.audit.record(caller, 'debt.list', office ?? 'all offices', { seen: debts.map(({ id }) => id) });
    const items = debts.map((debt) => summaryOf(debt, { keyring: this.keyring, today, reveal: false }));
    return { total: 0, owed: 0, dueForReferral: 0, ...sums, items };
  }

  async view(caller: Caller, id: number, reveal = false): Promise<DebtView> {
    const debt = await this.find(caller, id);
    await this.audit.record(caller, reveal ? 'debt.reveal' : 'debt.view', `debt ${id}`);
    const mayChange = !caller.readOnly && (caller.role === 'admin' || caller.org === debt.officeId);
    return viewOf(debt, { keyring: this.keyring, today: this.clock.today(), reveal }, mayChange);
  }

  /** For a caller who may act on it. It stays as it is until the transaction ends. */
  async lock(caller: Caller, id: number): Promise<StoredDebt> {
    await this.database.lock(`debt ${id}`);
    const debt = await this.find(caller, id);
    if (caller.org !== debt.officeId) caller.requireToActFor(debt.officeId);
    return debt;
  }

  private async find(caller: Caller, id: number): Promise<StoredDebt> {
    const [debt] = await this.load(sql`SELECT * FROM premium_debt WHERE id = ${id} AND ${visibleTo(caller)}`);
    if (!debt) throw new Refusal('not-found', 'There is no such debt that you may see.');
    return debt;
  }

  private async load(query: Sql): Promise<StoredDebt[]> {
    const debts = await this.database.rows<PremiumDebt>(query);
    const events = await this.database.rows<StoredEvent>(
      sql`SELECT * FROM premium_debt_event WHERE debt_id = ANY(${debts.map(({ id }) => id)}) ORDER BY date, id`,
    );
    // One that was deleted between the two queries has none.
    return debts
      .map((debt) => ({ ...debt, events: events.filter(({ debtId }) => debtId === debt.id) }))
      .filter((debt) => debt.events.length > 0);
  }
}
