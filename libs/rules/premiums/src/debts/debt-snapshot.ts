import { daysBetween, type Day } from '@cler/fehb';
import { agedTo, referralDayOf, stateOf, type Debt, type DebtState } from './debt';
import { estimatePayoff, isEverPaidOff } from './payoff';

export interface DebtSnapshot extends Debt {
  state: DebtState;
  daysDelinquent: number | null;
  /** When it is due to go to the Treasury, if it is delinquent. */
  referralDueOn: Day | null;
  /** Of the balance, from the snapshot's day. Null where there is none, or the deduction would never pay it. */
  payoff: { periods: number; paidOffOn: Day } | null;
}

/** Takes the debt as its last event up to that day left it. */
export function snapshotOf(afterLastEvent: Debt, day: Day): DebtSnapshot {
  const debt = agedTo(afterLastEvent, day);
  const terms = { debt: debt.balance, deduction: debt.deduction, billDate: day };
  const estimate = debt.balance > 0 && isEverPaidOff(terms) ? estimatePayoff(terms) : null;
  return {
    ...debt,
    state: stateOf(debt, day),
    daysDelinquent: debt.delinquentSince === null ? null : daysBetween(debt.delinquentSince, day),
    referralDueOn: referralDayOf(debt),
    payoff: estimate && { periods: estimate.periods, paidOffOn: estimate.paidOffOn },
  };
}
