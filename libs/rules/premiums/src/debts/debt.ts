import { addDays, type Cents, type Day } from '@cler/fehb';

export const DEBT_STATES = ['current', 'grace', 'held', 'delinquent', 'referred', 'paid', 'written-off'] as const;
export type DebtState = (typeof DEBT_STATES)[number];

export const HARDSHIPS = ['none', 'pending', 'approved', 'denied'] as const;

/** What the events so far have made of a debt. */
export interface Debt {
  balance: Cents;
  deduction: Cents;
  /** What scheduled collections lacked, less what has been made up. */
  arrears: Cents;
  graceBeganOn: Day | null;
  /** The last day to make up the arrears, in grace or after an override. */
  arrearsDueOn: Day | null;
  hardship: (typeof HARDSHIPS)[number];
  /** The last day of the hold. */
  heldUntil: Day | null;
  delinquentSince: Day | null;
  delinquentCount: number;
  isOverridden: boolean;
  isSeparated: boolean;
  isWrittenOff: boolean;
}

export const UNBILLED: Debt = {
  balance: 0,
  deduction: 0,
  arrears: 0,
  graceBeganOn: null,
  arrearsDueOn: null,
  hardship: 'none',
  heldUntil: null,
  delinquentSince: null,
  delinquentCount: 0,
  isOverridden: false,
  isSeparated: false,
  isWrittenOff: false,
};

const DAYS_TO_REFERRAL = 90;

/** NFC's requirements count the 90 days once from the bill and once from the delinquency. This is the later. */
export function referralDayOf({ delinquentSince }: Debt): Day | null {
  return delinquentSince && addDays(delinquentSince, DAYS_TO_REFERRAL);
}

export function delinquentFrom(debt: Debt, day: Day): Debt {
  return { ...debt, arrearsDueOn: null, delinquentSince: day, delinquentCount: debt.delinquentCount + 1 };
}

/** The debt on a later day, if nothing happens until then. */
export function agedTo(debt: Debt, day: Day): Debt {
  const aged = debt.heldUntil && debt.heldUntil < day ? { ...debt, heldUntil: null } : debt;
  return aged.arrearsDueOn && aged.arrearsDueOn < day ? delinquentFrom(aged, addDays(aged.arrearsDueOn, 1)) : aged;
}

/** The state of a debt that has been aged to this day. A hold hides no delinquency. */
export function stateOf(debt: Debt, day: Day): DebtState {
  if (debt.isWrittenOff) return 'written-off';
  if (debt.balance === 0) return 'paid';
  const referralDay = referralDayOf(debt);
  if (referralDay) return day < referralDay ? 'delinquent' : 'referred';
  if (debt.heldUntil) return 'held';
  return debt.arrearsDueOn && !debt.isOverridden ? 'grace' : 'current';
}

/** The days from which it is delinquent and due for referral, or will be if nothing more happens. */
export function outlookOf(debt: Debt): { delinquentFrom: Day | null; referredFrom: Day | null } {
  const aged = debt.arrearsDueOn ? agedTo(debt, addDays(debt.arrearsDueOn, 1)) : debt;
  return { delinquentFrom: aged.delinquentSince, referredFrom: referralDayOf(aged) };
}
