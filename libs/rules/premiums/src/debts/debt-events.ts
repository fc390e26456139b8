import { addDays, daysBetween, formatDay, formatMoney, type Cents, type Day } from '@cler/fehb';
import { delinquentFrom, type Debt, type DebtState } from './debt';

export const DEBT_EVENT_NAMES = [
  'billed',
  'collected',
  'paid',
  'hardship-pending',
  'hardship-approved',
  'hardship-denied',
  'override',
  'separated',
  'write-off',
] as const;
export type DebtEventName = (typeof DEBT_EVENT_NAMES)[number];

export interface DebtEvent {
  date: Day;
  event: DebtEventName;
  amount: Cents | null;
  deduction: Cents | null;
}

export interface DebtEventRule {
  title: string;
  /** The states in which it may happen. */
  from: readonly DebtState[];
  amount?: 'required';
  deduction?: 'required' | 'optional';
  /** The reason, if the debt rules it out for more than its state. */
  bar?: (debt: Debt, day: Day) => string | false;
  apply: (debt: Debt, event: DebtEvent & { amount: Cents }) => Debt;
}

const DAYS_OF_GRACE = 30;
const DAYS_OF_HOLD = 28;
const DAYS_TO_OVERRIDE = 30;
const MOST_WRITTEN_OFF = 2_500;
const OPEN = ['current', 'grace', 'held', 'delinquent', 'referred'] as const;
const CLOSED = { balance: 0, arrears: 0, arrearsDueOn: null, heldUntil: null, delinquentSince: null };

function received(debt: Debt, amount: Cents, towardsArrears: Cents): Debt {
  if (amount === debt.balance) return { ...debt, ...CLOSED };
  const balance = debt.balance - amount;
  const arrears = Math.min(Math.max(debt.arrears - towardsArrears, 0), balance);
  return { ...debt, balance, arrears, arrearsDueOn: arrears > 0 ? debt.arrearsDueOn : null };
}

function collected(debt: Debt, amount: Cents, day: Day): Debt {
  const lacking = Math.min(debt.deduction, debt.balance) - amount;
  const after = received(debt, amount, Math.max(-lacking, 0));
  if (lacking <= 0 || debt.heldUntil) return after;
  const short = { ...after, arrears: Math.min(after.arrears + lacking, after.balance) };
  if (debt.delinquentSince) return short;
  if (debt.graceBeganOn) return delinquentFrom(short, day);
  return { ...short, graceBeganOn: day, arrearsDueOn: addDays(day, DAYS_OF_GRACE) };
}

function decision(title: string, hardship: Debt['hardship']): DebtEventRule {
  return {
    title,
    from: OPEN,
    deduction: 'optional',
    apply: (debt, { deduction }) => ({ ...debt, hardship, heldUntil: null, deduction: deduction ?? debt.deduction }),
  };
}

/** The rules for receipt account type 21 in NFC's debt collection strategy. */
export const DEBT_EVENTS: Record<DebtEventName, DebtEventRule> = {
  billed: {
    title: 'Billed',
    from: [],
    amount: 'required',
    deduction: 'required',
    apply: (debt, { amount, deduction }) => ({ ...debt, balance: amount, deduction: deduction ?? 0 }),
  },
  collected: {
    title: 'Scheduled collection',
    from: OPEN,
    amount: 'required',
    apply: (debt, { amount, date }) => collected(debt, amount, date),
  },
  paid: {
    title: 'Remittance',
    from: OPEN,
    amount: 'required',
    apply: (debt, { amount }) => received(debt, amount, amount),
  },
  'hardship-pending': {
    title: 'Hardship pending',
    from: OPEN,
    apply: (debt, { date }) => ({ ...debt, hardship: 'pending', heldUntil: addDays(date, DAYS_OF_HOLD - 1) }),
  },
  'hardship-approved': decision('Hardship approved', 'approved'),
  'hardship-denied': decision('Hardship denied', 'denied'),
  override: {
    title: 'Delinquency overridden',
    from: ['delinquent'],
    bar: ({ isOverridden, delinquentSince: since }, day) => {
      if (isOverridden) return 'A debt can be overridden only once.';
      return (
        daysBetween(since!, day) > DAYS_TO_OVERRIDE &&
        `A delinquency can be overridden only within ${DAYS_TO_OVERRIDE} days, and this one began on ${formatDay(since!)}.`
      );
    },
    apply: (debt) => ({
      ...debt,
      isOverridden: true,
      delinquentSince: null,
      arrearsDueOn: debt.arrears > 0 ? addDays(debt.delinquentSince!, DAYS_TO_OVERRIDE) : null,
    }),
  },
  separated: {
    title: 'Debtor separated',
    from: [...OPEN, 'paid', 'written-off'],
    apply: (debt) => ({ ...debt, isSeparated: true }),
  },
  'write-off': {
    title: 'Written off',
    from: OPEN,
    bar: ({ isSeparated, balance }) => {
      if (!isSeparated) return "Only a separated debtor's balance can be written off.";
      return (
        balance > MOST_WRITTEN_OFF &&
        `At most ${formatMoney(MOST_WRITTEN_OFF)} can be written off, and the balance is ${formatMoney(balance)}.`
      );
    },
    apply: (debt) => ({ ...debt, ...CLOSED, isWrittenOff: true }),
  },
};
