import { addDays, daysBetween, formatDay, type Day, type PersonnelAction } from '@cler/fehb';
import type { CauseRule, Facts, Proposal } from './cause';
import {
  CONTINUING_REMARKS,
  describeNoa,
  FEHB_REMARKS,
  hasRemark,
  isAppointment,
  isSeparation,
  mayLeadToAnnuity,
  NOA,
  setsStanding,
} from './nature-of-action';
import { netActionsAsOf } from './netting';
import { nonpaySpell, type NonpaySpell } from './nonpay';

interface Person {
  asOf: Day;
  /** Net, effective by the as-of date, oldest first. */
  actions: PersonnelAction[];
  standing: PersonnelAction | undefined;
  separation: PersonnelAction | undefined;
  nonpay: NonpaySpell | null;
}

const ADVANCE_DAYS = 14;
const RECENT_DAYS = 180;

export function personIn({ actions: sent, asOf }: Facts): Person {
  const actions = netActionsAsOf(sent, asOf);
  const standing = actions.findLast(setsStanding);
  const separation = standing && isSeparation(standing) ? standing : undefined;
  return { asOf, actions, standing, separation, nonpay: nonpaySpell(actions) };
}

const shown = ({ noa, effectiveDate }: PersonnelAction): string =>
  `The ${describeNoa(noa)} of ${formatDay(effectiveDate)}`;
const isWithin = (days: number, action: PersonnelAction, asOf: Day): boolean =>
  daysBetween(action.effectiveDate, asOf) <= days;
/** The as-of date is not yet a whole day without pay. */
const hasRunOut = ({ lastDay }: NonpaySpell, asOf: Day): boolean => addDays(asOf, -1) > lastDay;

function handOver({ gainingOffice }: PersonnelAction): Proposal {
  return { reason: 550, action: 630, ...(gainingOffice && { otherOffice: gainingOffice }) };
}

/** A value counts as changed unless an earlier action shows that it was the same before. */
function changesOffice(action: PersonnelAction, at: number, actions: PersonnelAction[]): boolean {
  return (['agency', 'poi'] as const).some(
    (field) =>
      action[field] !== '' && action[field] !== actions.slice(0, at).findLast((earlier) => earlier[field])?.[field],
  );
}

/** The first that fits wins. */
export const CAUSES_FROM_ACTIONS: CauseRule<Person>[] = [
  {
    cause: 'retired',
    explains: [160, 161, 166],
    find: ({ separation }) => {
      const remark = separation?.remarks.find((code) => CONTINUING_REMARKS.includes(code));
      if (!separation || !remark) return null;
      const evidence = `${shown(separation)} has remark ${remark}: the enrollment passes to a retirement system.`;
      return { evidence, proposal: handOver(separation) };
    },
  },
  {
    cause: 'transferred',
    explains: [160, 161, 166],
    find: ({ separation }) => {
      if (!separation || (separation.noa !== NOA.transferOut && !separation.gainingOffice)) return null;
      const office = separation.gainingOffice ? `payroll office ${separation.gainingOffice}` : 'another payroll office';
      return { evidence: `${shown(separation)} passes the enrollment to ${office}.`, proposal: handOver(separation) };
    },
  },
  {
    cause: 'unclear-separation',
    explains: [160],
    find: ({ separation }) => {
      if (!separation || !mayLeadToAnnuity(separation) || hasRemark(separation, FEHB_REMARKS)) return null;
      const evidence = `${shown(separation)} has no FEHB remark, so coverage may continue. Ask the personnel office.`;
      return { evidence, proposal: null };
    },
  },
  {
    cause: 'separated',
    explains: [160],
    find: ({ separation }) => {
      if (!separation) return null;
      return {
        evidence: `${shown(separation)} ended the employment, and no later appointment is known. The enrollment ends with that pay period.`,
        proposal: { reason: 520, action: 610, form: 'sf2810', effectiveDate: separation.effectiveDate },
      };
    },
  },
  {
    cause: 'nonpay',
    explains: [160, 202],
    find: ({ standing, nonpay, asOf }) => {
      if (!standing || !nonpay || hasRunOut(nonpay, asOf)) return null;
      return {
        evidence: `${shown(standing)} has no return to duty after it. Coverage can continue without pay for ${nonpay.limit}, to ${formatDay(nonpay.lastDay)}.`,
        proposal: { reason: 540, action: 640 },
      };
    },
  },
  {
    cause: 'nonpay-expired',
    explains: [160],
    find: ({ standing, nonpay, asOf }) => {
      if (!standing || !nonpay || !hasRunOut(nonpay, asOf)) return null;
      return {
        evidence: `${shown(standing)} has no return to duty after it. The ${nonpay.limit} of coverage without pay ended on ${formatDay(nonpay.lastDay)}.`,
        proposal: { reason: 501, action: 620 },
      };
    },
  },
  {
    cause: 'salary-advance',
    explains: [160, 202],
    find: ({ actions, asOf }) => {
      const advance = actions.findLast(({ noa }) => noa === NOA.salaryAdvance);
      if (!advance || !isWithin(ADVANCE_DAYS, advance, asOf)) return null;
      const evidence = `${shown(advance)} was paid outside the regular payroll, which withholds the premium later.`;
      return { evidence, proposal: { reason: 560, action: 640 } };
    },
  },
  {
    cause: 'new-hire',
    explains: [163],
    find: ({ standing, asOf }) => {
      if (!standing || !isAppointment(standing) || !isWithin(RECENT_DAYS, standing, asOf)) return null;
      const evidence = `${shown(standing)} is recent, so the carrier may not have the election yet.`;
      return { evidence, proposal: { reason: 520, action: 610, form: 'sf2809' } };
    },
  },
  {
    cause: 'office-change',
    explains: [203],
    find: ({ actions, asOf }) => {
      const change = actions.findLast(
        (action, at) =>
          action.noa === NOA.dataChange && isWithin(RECENT_DAYS, action, asOf) && changesOffice(action, at, actions),
      );
      if (!change) return null;
      const values = [change.agency && `agency ${change.agency}`, change.poi && `POI ${change.poi}`].filter(Boolean);
      return { evidence: `${shown(change)} moves the employee to ${values.join(' and ')}.`, proposal: null };
    },
  },
];
