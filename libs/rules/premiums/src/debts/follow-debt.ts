import { formatDay, formatMoney, type Day } from '@cler/fehb';
import { agedTo, stateOf, UNBILLED, type Debt, type DebtState } from './debt';
import { DEBT_EVENT_NAMES, DEBT_EVENTS, type DebtEvent, type DebtEventName } from './debt-events';

/** An event that the rules allow, and the debt after it. */
export interface DebtStep<Event> {
  event: Event;
  debt: Debt;
}

export interface ForbiddenEvent<Event> {
  event: Event;
  field: keyof DebtEvent;
  reason: string;
}

export interface DebtHistory<Event> {
  /** In the order of their dates, up to the one that is forbidden. */
  steps: DebtStep<Event>[];
  forbidden: ForbiddenEvent<Event> | null;
}

type Fault = [field: keyof DebtEvent, reason: string];

const STATE_WORDS: Record<DebtState, string> = {
  current: 'current',
  grace: 'in grace',
  held: 'held',
  delinquent: 'delinquent',
  referred: 'due for referral',
  paid: 'paid in full',
  'written-off': 'written off',
};

function barTo(name: DebtEventName, debt: Debt, day: Day): string | false {
  if (name === 'billed') return 'The debt has been billed already. Open another for a new bill.';
  const { from, bar } = DEBT_EVENTS[name];
  const state = stateOf(debt, day);
  if (from.includes(state)) return bar?.(debt, day) ?? false;
  return `On ${formatDay(day)} the debt is ${STATE_WORDS[state]}, which allows no such event.`;
}

function faultInFigures(event: DebtEvent): Fault | null {
  for (const field of ['amount', 'deduction'] as const) {
    const [need, cents] = [DEBT_EVENTS[event.event][field], event[field]];
    if (need === 'required' && cents === null) return [field, `This event needs its ${field}. Enter it, even if 0.`];
    if (need && cents !== null && cents < 0) return [field, `The ${field} cannot be negative.`];
  }
  return null;
}

function faultIn(event: DebtEvent, debt: Debt | undefined): Fault | null {
  if (!debt)
    return event.event === 'billed' ? faultInFigures(event) : ['date', 'This debt has no bill on or before this day.'];
  const bar = barTo(event.event, debt, event.date);
  if (bar) return ['event', bar];
  if (DEBT_EVENTS[event.event].amount && (event.amount ?? 0) > debt.balance)
    return ['amount', `It is more than the balance on ${formatDay(event.date)}, ${formatMoney(debt.balance)}.`];
  return faultInFigures(event);
}

/** Takes one debt's events by date. Those of one day keep their order, but the bill comes first. */
export function followDebt<Event extends DebtEvent>(events: readonly Event[]): DebtHistory<Event> {
  const isBill = ({ event }: Event): number => Number(event === 'billed');
  const inOrder = events.toSorted((a, b) => (a.date === b.date ? isBill(b) - isBill(a) : a.date < b.date ? -1 : 1));
  const steps: DebtStep<Event>[] = [];
  for (const event of inOrder) {
    const last = steps.at(-1);
    const before = last && agedTo(last.debt, event.date);
    const fault = faultIn(event, before);
    if (fault) return { steps, forbidden: { event, field: fault[0], reason: fault[1] } };
    const debt = DEBT_EVENTS[event.event].apply(before ?? UNBILLED, { ...event, amount: event.amount ?? 0 });
    steps.push({ event, debt });
  }
  return { steps, forbidden: null };
}

/** What may happen on this day to a debt that has been aged to it. */
export function eventsAllowed(debt: Debt, day: Day): DebtEventName[] {
  return DEBT_EVENT_NAMES.filter((name) => !barTo(name, debt, day));
}
