import { AuditService, type Caller } from '@cler/access';
import { Keyring } from '@cler/encryption';
import { formatDay, formatMoney, Refusal } from '@cler/fehb';
import { Clock, Database, sql } from '@cler/platform';
import { DEBT_EVENTS, followDebt, outlookOf, type DebtEvent } from '@cler/premiums';
import { Injectable } from '@nestjs/common';
import type { OpenedBalance } from '../balances/balance-summary';
import { BalanceService } from '../balances/balance.service';
import { stands } from './debt-views';
import type { DebtView, NewDebt, NewDebtEvent } from './debt.dto';
import { PremiumDebt, PremiumDebtEvent } from './debt.entity';
import { DebtService } from './debt.service';

const MOST_EVENTS = 2_000;

const refusalOf = (where: string, message: string): Refusal => new Refusal('invalid', message, [{ where, message }]);

/** Opens debts and records what happens to them. Every change is checked against the debt's whole history. */
@Injectable()
export class DebtEventService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly balances: BalanceService,
    private readonly debts: DebtService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  open(caller: Caller, balanceId: number, bill: NewDebt): Promise<DebtView> {
    return this.database.transaction(async () => {
      const shortfall = await this.balances.lock(caller, balanceId);
      await this.requireUnbilled(shortfall, bill);
      const { officeId, poi, sealedEnrollee } = shortfall;
      const { id } = await this.database
        .repository(PremiumDebt)
        .save({ balanceId, officeId, poi, sealedEnrollee, balance: bill.amount });
      await this.add(caller, id, [], { ...bill, event: 'billed' });
      return this.debts.view(caller, id);
    });
  }

  record(caller: Caller, id: number, { version, ...event }: NewDebtEvent): Promise<DebtView> {
    return this.database.transaction(async () => {
      const debt = await this.debts.lock(caller, id);
      if (version !== undefined && version !== debt.version)
        throw new Refusal('conflict', 'The debt has changed since you opened it. Look at its history again.');
      if (debt.events.length >= MOST_EVENTS) throw new Refusal('too-large', 'This debt can take no more events.');
      await this.add(caller, id, debt.events.filter(stands), event);
      return this.debts.view(caller, id);
    });
  }

  withdraw(caller: Caller, id: number, eventId: number): Promise<DebtView> {
    return this.database.transaction(async () => {
      const { events } = await this.debts.lock(caller, id);
      const mistake = events.find((event) => event.id === eventId);
      if (!mistake) throw new Refusal('not-found', 'This debt has no such event.');
      if (!stands(mistake)) throw new Refusal('conflict', 'This event has been withdrawn already.');
      if (mistake.event === 'billed') throw new Refusal('conflict', 'To take back the bill, delete the debt.');
      const others = events.filter((event) => stands(event) && event !== mistake);
      await this.follow(id, others);
      await this.database.repository(PremiumDebtEvent).update(eventId, { withdrawnBy: caller.name });
      await this.audit.record(caller, 'debt.withdraw-event', `debt ${id}`, figuresOf(mistake));
      return this.debts.view(caller, id);
    });
  }

  /** For a debt that was opened by mistake. */
  remove(caller: Caller, id: number): Promise<void> {
    return this.database.transaction(async () => {
      const { events, balanceId } = await this.debts.lock(caller, id);
      if (events.filter(stands).length > 1)
        throw new Refusal(
          'conflict',
          'Only a debt with nothing but its bill can be deleted. Withdraw its events first.',
        );
      await this.database.repository(PremiumDebtEvent).delete({ debtId: id });
      await this.database.repository(PremiumDebt).delete(id);
      await this.audit.record(caller, 'debt.delete', `debt ${id}`, { balanceId });
    });
  }

  /** An enrollee can fall short again, and so have several debts, but nothing may be billed twice. */
  private async requireUnbilled({ id, amount: short }: OpenedBalance, { date, amount }: NewDebt): Promise<void> {
    if (short <= 0) throw new Refusal('conflict', 'This enrollee is not short, so there is no debt to open.');
    const earlier = await this.database.rows<Pick<PremiumDebtEvent, 'debtId' | 'date'> & { owed: number }>(sql`
      SELECT debt_id, date, balance AS owed FROM premium_debt d JOIN premium_debt_event ON debt_id = d.id
      WHERE balance_id = ${id} AND event = 'billed'`);
    const sameDay = earlier.find((bill) => bill.date === date);
    if (sameDay) throw new Refusal('conflict', `Debt ${sameDay.debtId} was billed for this shortfall on that day.`);
    const owed = earlier.reduce((sum, bill) => sum + bill.owed, 0);
    if (owed + amount <= short) return;
    const billed = owed > 0 ? `, and its debts already hold ${formatMoney(owed)}` : '';
    throw refusalOf('amount', `The shortfall is ${formatMoney(short)}${billed}. Bill no more than is short.`);
  }

  private async add(caller: Caller, id: number, earlier: DebtEvent[], sent: NewDebtEvent): Promise<void> {
    const event = figuresOf(sent);
    if (event.date > this.clock.today()) throw refusalOf('date', 'Give today or an earlier day.');
    for (const field of ['amount', 'deduction'] as const)
      if (event[field] !== null && !DEBT_EVENTS[event.event][field])
        throw refusalOf(field, `This event takes no ${field}. Leave it out.`);
    await this.follow(id, [...earlier, event], event);
    await this.database.repository(PremiumDebtEvent).insert({
      ...{ ...event, debtId: id, recordedBy: caller.name, recordedAt: this.clock.now() },
      sealedNote: sent.note ? this.keyring.sealJson(sent.note) : null,
    });
    await this.audit.record(caller, event.event === 'billed' ? 'debt.open' : 'debt.record', `debt ${id}`, event);
  }

  /** Stores what follows from these events, or refuses them. */
  private async follow(id: number, events: DebtEvent[], added?: DebtEvent): Promise<void> {
    const { steps, forbidden } = followDebt(events);
    if (forbidden && forbidden.event === added) throw refusalOf(forbidden.field, forbidden.reason);
    if (forbidden) {
      const { event, date } = forbidden.event;
      const later = `"${DEBT_EVENTS[event].title}" of ${formatDay(date)}`;
      throw new Refusal('conflict', `The rules would then forbid ${later}. ${forbidden.reason} Withdraw that first.`);
    }
    const last = steps.at(-1);
    if (!last) throw new Error(`Debt ${id} has no bill.`);
    const { delinquentFrom, referredFrom } = outlookOf(last.debt);
    await this.database.run(sql`
      UPDATE premium_debt SET balance = ${last.debt.balance}, delinquent_from = ${delinquentFrom},
        referred_from = ${referredFrom}, version = version + 1
      WHERE id = ${id}`);
  }
}

function figuresOf({ date, event, amount, deduction }: DebtEvent): DebtEvent {
  return { date, event, amount, deduction };
}
