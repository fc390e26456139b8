import type { PayPeriod, PersonnelAction } from '@cler/fehb';
import type { Explanation } from './cause';
import { describeAction, isNonpay, isSeparation, NOA, setsEmploymentStatus } from './nature-of-action';
import { netActionsIn, netHistory, type MarkedAction } from './netting';

/** What an office's personnel actions on one person say of a pay period in which their premium fell short. */
export function explainGap(
  sent: readonly MarkedAction[],
  office: string,
  { start, end }: PayPeriod,
): Pick<Explanation, 'cause' | 'evidence'> | null {
  const actions = netActionsIn(netHistory(sent)).filter(({ payrollOffice }) => payrollOffice === office);
  const during = actions.filter(({ effectiveDate }) => effectiveDate >= start && effectiveDate <= end);
  // A separation takes effect at the end of its day, and any other action at its start.
  const standing = actions
    .filter(setsEmploymentStatus)
    .findLast((action) => (isSeparation(action) ? action.effectiveDate < start : action.effectiveDate <= start));
  const atStart = standing ? [standing] : [];
  const withCode = (code: string): PersonnelAction | undefined => during.findLast(({ noa }) => noa === code);

  const candidates = [
    ['separated', atStart.find(isSeparation), 'came before the period, so no premium may be due for it.'],
    ['nonpay', [...atStart, ...during].findLast(isNonpay), 'left days of the period without pay.'],
    [
      'salary-advance',
      withCode(NOA.salaryAdvance),
      'was paid outside the regular payroll, which withholds the premium later.',
    ],
    ['timecard-held', withCode(NOA.heldTimecard), 'delays the pay, and the premium with it.'],
  ] as const;
  for (const [cause, action, effect] of candidates)
    if (action) return { cause, evidence: `The ${describeAction(action)} ${effect}` };
  return null;
}
