import { addDays, type Cents, type Day } from '@cler/fehb';
import type { ApiClient } from './api-client';

interface Shortfall {
  id: number;
  amount: Cents;
  since: Day;
}

const EMPLOYEES_SHARE = 0.28;
const PERIODS_TO_REPAY = 4;
const DAYS_IN_PERIOD = 14;

/** What follows the bill: one debtor repays on time, one falls behind, and one pleads hardship. */
const STORIES: ((deduction: Cents) => object)[] = [
  (deduction) => ({ event: 'collected', amount: deduction }),
  (deduction) => ({ event: 'collected', amount: Math.floor(deduction / 3), note: 'Pay was too low to cover it.' }),
  () => ({ event: 'hardship-pending', note: 'The request is with the agency.' }),
];

/** Opens debts from an office's oldest shortfalls, and leaves at least one for the visitor. */
export async function openDebts(office: ApiClient, today: Day): Promise<void> {
  const { items } = await office.get<{ items: Shortfall[] }>('/balances?direction=short&sort=since');
  const notLater = (day: Day): Day => (day < today ? day : today);
  for (const [index, story] of STORIES.entries()) {
    const shortfall = items.slice(0, -1)[index];
    if (!shortfall) return;
    const [date, amount] = [notLater(shortfall.since), Math.round(EMPLOYEES_SHARE * shortfall.amount)];
    const deduction = Math.ceil(amount / PERIODS_TO_REPAY);
    const { id } = await office.post<{ id: number }>(`/balances/${shortfall.id}/debts`, { date, amount, deduction });
    await office.post(`/debts/${id}/events`, { date: notLater(addDays(date, DAYS_IN_PERIOD)), ...story(deduction) });
  }
}
