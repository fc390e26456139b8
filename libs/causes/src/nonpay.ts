import {
  addDays,
  addMonths,
  daysBetween,
  formatDay,
  formatMoney,
  countOf,
  planYearOf,
  Refusal,
  usualRate,
  type Cents,
  type Day,
  type PayCycle,
  type PersonnelAction,
  type Reference,
} from '@cler/fehb';
import type { Facts } from './cause';
import { isNonpay, NOA, setsStanding } from './nature-of-action';
import { netActionsAsOf } from './netting';

/** The unbroken time without pay that a person is in. */
export interface NonpaySpell {
  since: Day;
  /** The last of the 365 days, or 24 months, for which 5 CFR 890.303 continues an enrollment. */
  lastDay: Day;
  limit: '365 days' | '24 months';
}

export interface NonpayReminder extends NonpaySpell {
  periodsMissed: number;
  /** For one pay period. Null, like `missed`, where the enrollment code has no rate. */
  employeeShare: Cents | null;
  missed: Cents | null;
  text: string;
}

export interface PayoffEstimate {
  periods: number;
  days: number;
  paidOffOn: Day;
  text: string;
}

const DAYS_IN_PERIOD: Record<PayCycle, number> = {
  biweekly: 14,
  'semi-monthly': 365 / 24,
  'four-weekly': 28,
  monthly: 365 / 12,
};
const DAYS_TO_FIRST_DEDUCTION = 12;
const MOST_PAYOFF_PERIODS = 2_600;

/** Takes net actions, oldest first. One nonpay action that follows another does not start the count again. */
export function nonpaySpell(actions: PersonnelAction[]): NonpaySpell | null {
  const standings = actions.filter(setsStanding);
  const isUniformed = (action?: PersonnelAction): boolean => action?.noa === NOA.uniformedService;
  const uniformed = isUniformed(standings.at(-1));
  const first =
    standings[standings.findLastIndex((action) => !isNonpay(action) || isUniformed(action) !== uniformed) + 1];
  if (!first) return null;
  const since = first.effectiveDate;
  const end = uniformed ? addMonths(since, 24) : addDays(since, 365);
  return { since, lastDay: addDays(end, -1), limit: uniformed ? '24 months' : '365 days' };
}

/** What to tell the office about an enrollee in nonpay status. Null for anyone else. */
export function nonpayReminder(
  facts: Pick<Facts, 'actions' | 'asOf' | 'quarter' | 'officeId' | 'payroll' | 'carrier'>,
  reference: Reference,
): NonpayReminder | null {
  const spell = nonpaySpell(netActionsAsOf(facts.actions, facts.asOf));
  if (!spell) return null;
  const payCycle = reference.office(facts.officeId ?? '')?.payCycle ?? 'biweekly';
  const plan = reference.plan(planYearOf(facts.quarter), (facts.carrier ?? facts.payroll)?.enrollmentCode ?? '');
  const employeeShare = (plan && usualRate(plan, payCycle)?.employee) ?? null;
  const days = daysBetween(spell.since, facts.asOf < spell.lastDay ? facts.asOf : spell.lastDay) + 1;
  const periodsMissed = Math.floor(days / DAYS_IN_PERIOD[payCycle]);
  const missed = employeeShare === null ? null : employeeShare * periodsMissed;

  const owed = missed === null ? '' : `, which is ${formatMoney(missed)} at this year's rate`;
  const text =
    'Coverage continues in nonpay status only if the enrollee elected it. ' +
    `The ${spell.limit} end on ${formatDay(spell.lastDay)}. ` +
    `The employee's share was missed for ${countOf(periodsMissed, 'pay period')}${owed}.`;
  return { ...spell, periodsMissed, employeeShare, missed, text };
}

/** `deduction` is taken from each biweekly pay. The usual one is a reminder's `employeeShare`. */
export function estimatePayoff({
  debt,
  deduction,
  billDate,
}: {
  debt: Cents;
  deduction: Cents;
  billDate: Day;
}): PayoffEstimate {
  const periods = Math.ceil(debt / deduction);
  if (!(debt >= 0 && deduction > 0 && periods <= MOST_PAYOFF_PERIODS)) {
    throw new Refusal('invalid', 'That deduction would never pay off the debt. Enter a larger one.');
  }
  const days = periods === 0 ? 0 : periods * DAYS_IN_PERIOD.biweekly + DAYS_TO_FIRST_DEDUCTION;
  const paidOffOn = addDays(billDate, days);
  const text =
    `${formatMoney(debt)} at ${formatMoney(deduction)} takes ${countOf(periods, 'pay period')}, ` +
    `or ${countOf(days, 'day')} from the bill date, to ${formatDay(paidOffOn)}. ` +
    'This is an estimate: the formula is borrowed from the collection of salary overpayments.';
  return { periods, days, paidOffOn, text };
}
