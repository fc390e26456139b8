import { addDays, countOf, formatDay, formatMoney, Refusal, type Cents, type Day } from '@cler/fehb';

export interface PayoffTerms {
  debt: Cents;
  /** Taken from each biweekly pay. The usual one is the employee's share of the premium. */
  deduction: Cents;
  billDate: Day;
}

export interface PayoffEstimate {
  periods: number;
  days: number;
  paidOffOn: Day;
  text: string;
}

const DAYS_IN_PERIOD = 14;
const DAYS_TO_FIRST_DEDUCTION = 12;
const MOST_PERIODS = 2_600;

export function isEverPaidOff({ debt, deduction }: PayoffTerms): boolean {
  return debt >= 0 && deduction > 0 && debt / deduction <= MOST_PERIODS;
}

export function estimatePayoff(terms: PayoffTerms): PayoffEstimate {
  if (!isEverPaidOff(terms))
    throw new Refusal('invalid', 'That deduction would never pay off the debt. Enter a larger one.');
  const { debt, deduction, billDate } = terms;
  const periods = Math.ceil(debt / deduction);
  const days = periods === 0 ? 0 : periods * DAYS_IN_PERIOD + DAYS_TO_FIRST_DEDUCTION;
  const paidOffOn = addDays(billDate, days);
  const text =
    `${formatMoney(debt)} at ${formatMoney(deduction)} takes ${countOf(periods, 'pay period')}, ` +
    `or ${countOf(days, 'day')} from the bill date, to ${formatDay(paidOffOn)}. ` +
    'This is an estimate: the formula is borrowed from the collection of salary overpayments.';
  return { periods, days, paidOffOn, text };
}
