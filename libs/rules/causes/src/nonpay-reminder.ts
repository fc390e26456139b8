import {
  daysBetween,
  formatDay,
  formatMoney,
  countOf,
  planYearOf,
  usualRate,
  type Cents,
  type PayCycle,
  type PersonnelAction,
  type Reference,
} from '@cler/fehb';
import type { Evidence } from './cause';
import { employmentIn } from './employment';
import { hasRemark, NOA } from './nature-of-action';
import type { NonpaySpell } from './nonpay';

export interface NonpayReminder extends NonpaySpell {
  periodsMissed: number;
  /** For one pay period. Null, like `missed`, where the enrollment code has no rate. */
  employeeShare: Cents | null;
  missed: Cents | null;
  text: string;
}

const DAYS_IN_PERIOD: Record<PayCycle, number> = {
  biweekly: 14,
  'semi-monthly': 365 / 24,
  'four-weekly': 28,
  monthly: 365 / 12,
};

const REASON_FOR_FURLOUGH = 'M72';

/**
 * A lapse in appropriations asks no choice of the enrollee (5 CFR 890.502(b)). Its 472 goes to payroll with no SF 50, and
 * so has neither the authority nor the remark that an administrative furlough must have.
 */
function whetherCoverageContinues(action: PersonnelAction | undefined): string {
  if (action?.noa !== NOA.furlough) return 'Coverage continues in nonpay status only if the enrollee elected it.';
  const inShutdown = 'Coverage continues during a shutdown furlough, and the premiums are withheld once pay resumes.';
  return action.authority || hasRemark(action, [REASON_FOR_FURLOUGH])
    ? `${inShutdown} This one has an SF 50, so it may be an administrative furlough, in which the enrollee is offered a choice.`
    : inShutdown;
}

/** What to tell the office about an enrollee whom it has in nonpay status. Null for anyone else. */
export function nonpayReminder(evidence: Evidence, reference: Reference): NonpayReminder | null {
  const { nonpay: spell, standing } = employmentIn(evidence, reference).own;
  if (!spell) return null;
  const payCycle = reference.office(evidence.officeId ?? '')?.payCycle ?? 'biweekly';
  const plan = reference.plan(
    planYearOf(evidence.quarter),
    (evidence.carrier ?? evidence.payroll)?.enrollmentCode ?? '',
  );
  const employeeShare = (plan && usualRate(plan, payCycle)?.employee) ?? null;
  const days = daysBetween(spell.since, evidence.asOf < spell.lastDay ? evidence.asOf : spell.lastDay) + 1;
  const periodsMissed = Math.floor(days / DAYS_IN_PERIOD[payCycle]);
  const missed = employeeShare === null ? null : employeeShare * periodsMissed;

  const owed = missed === null ? '' : `, which is ${formatMoney(missed)} at this year's rate`;
  const earlier = spell.earlierDays > 0 ? `, counting ${countOf(spell.earlierDays, 'day')} of earlier spells` : '';
  const text =
    `${whetherCoverageContinues(standing)} ` +
    `The ${spell.limit} end on ${formatDay(spell.usedUpOn ?? spell.lastDay)}${earlier}. ` +
    `The employee's share was missed for ${countOf(periodsMissed, 'pay period')}${owed}.`;
  return { ...spell, periodsMissed, employeeShare, missed, text };
}
