import {
  countOf,
  daysBetween,
  endOfPayPeriod,
  formatDay,
  type Day,
  type PersonnelAction,
  type Reference,
} from '@cler/fehb';
import type { CauseRule, Explanation, Evidence, Proposal, TerminationDates } from './cause';
import { doubtsAbout } from './doubts';
import type { Employment } from './employment';
import {
  CONTINUING_REMARKS,
  describeAction,
  FEHB_REMARKS,
  hasRemark,
  isAppointment,
  mayLeadToAnnuity,
  NOA,
} from './nature-of-action';
import { hasRunOut, type NonpaySpell } from './nonpay';

interface Known extends Employment {
  facts: Evidence;
  reference: Reference;
}
type Found = Omit<Explanation, 'cause'>;

const ADVANCE_DAYS = 14;
const RECENT_DAYS = 180;

const shown = (action: PersonnelAction): string => `The ${describeAction(action)}`;
const isWithin = (days: number, action: PersonnelAction, asOf: Day): boolean =>
  daysBetween(action.effectiveDate, asOf) <= days;

/** The standings that are separations, the discrepancy's own office first. */
function separationsIn({ own, others }: Known): PersonnelAction[] {
  return [own, ...others].flatMap(({ separation }) => separation ?? []);
}

function handOver(
  { facts }: Known,
  separation: PersonnelAction,
  evidence: string,
  otherOffice = separation.gainingOffice,
): Found {
  return {
    evidence,
    proposal: { reason: 550, action: 630, ...(otherOffice && { otherOffice }) },
    ...(separation.payrollOffice !== facts.officeId && { citedOffice: separation.payrollOffice }),
  };
}

function transferAfter(separation: PersonnelAction, known: Known): Found | null {
  const appointment = known.netActions.findLast(
    (action) =>
      isAppointment(action) &&
      action.payrollOffice !== separation.payrollOffice &&
      action.effectiveDate >= separation.effectiveDate &&
      action.effectiveDate <= known.asOf,
  );
  const gaining = separation.gainingOffice || appointment?.payrollOffice;
  if (!gaining && separation.noa !== NOA.transferOut) return null;
  const office = gaining ? `payroll office ${gaining}` : 'another payroll office';
  const source =
    appointment && !separation.gainingOffice ? ', whose personnel actions show that the enrollee went there' : '';
  return handOver(known, separation, `${shown(separation)} passes the enrollment to ${office}${source}.`, gaining);
}

/** An enrollment ends with the pay period of the separation (5 CFR 890.304). */
function datesAfter({ noa, effectiveDate, payrollOffice }: PersonnelAction, { reference }: Known): TerminationDates {
  const end = endOfPayPeriod(reference.office(payrollOffice), effectiveDate);
  return { ...(end && { effectiveDate: end }), ...(noa === NOA.death && { deathDate: effectiveDate }) };
}

function unlessInDoubt(known: Known, standing: PersonnelAction, found: Found & { proposal: Proposal }): Found {
  const doubts = doubtsAbout({ employment: known, standing, carrier: known.facts.carrier });
  if (doubts.length === 0) return found;
  const { effectiveDate, ...termination } = found.termination ?? {};
  return {
    evidence: [found.evidence, 'No termination is proposed.', ...doubts].join(' '),
    proposal: null,
    termination,
  };
}

function countedIn({ earlierDays }: NonpaySpell): string {
  return earlierDays > 0 ? ` Earlier spells without pay count for ${countOf(earlierDays, 'day')}.` : '';
}

function withItsPayPeriod({ lastDay, coveredThrough }: NonpaySpell): string {
  const later = coveredThrough && coveredThrough > lastDay;
  return formatDay(lastDay) + (later ? `, in the pay period that ends on ${formatDay(coveredThrough)}` : '');
}

/** A value counts as changed unless an earlier action shows that it was the same before. */
function changesOffice(action: PersonnelAction, at: number, actions: PersonnelAction[]): boolean {
  return (['agency', 'poi'] as const).some(
    (field) =>
      action[field] !== '' && action[field] !== actions.slice(0, at).findLast((earlier) => earlier[field])?.[field],
  );
}

/** The first that fits wins. */
export const CAUSES_FROM_ACTIONS: CauseRule<Known>[] = [
  {
    cause: 'retired',
    explains: [160, 161, 166],
    find: (known) => {
      const separation = separationsIn(known).find((each) => hasRemark(each, CONTINUING_REMARKS));
      const remark = separation?.remarks.find((code) => CONTINUING_REMARKS.includes(code));
      if (!separation || !remark) return null;
      const evidence = `${shown(separation)} has remark ${remark}: the enrollment passes to a retirement system.`;
      return handOver(known, separation, evidence);
    },
  },
  {
    cause: 'transferred',
    explains: [160, 161, 166],
    find: (known) => separationsIn(known).flatMap((separation) => transferAfter(separation, known) ?? [])[0] ?? null,
  },
  {
    cause: 'unclear-separation',
    explains: [160],
    find: (known) => {
      const { separation } = known.own;
      if (!separation || !mayLeadToAnnuity(separation) || hasRemark(separation, FEHB_REMARKS)) return null;
      const evidence = `${shown(separation)} has no FEHB remark, so coverage may continue. Ask the personnel office.`;
      return { evidence, proposal: null, termination: datesAfter(separation, known) };
    },
  },
  {
    cause: 'separated',
    explains: [160],
    find: (known) => {
      const { separation } = known.own;
      if (!separation) return null;
      const termination = datesAfter(separation, known);
      const end = termination.effectiveDate
        ? `on ${formatDay(termination.effectiveDate)}`
        : 'whose last day CLER does not know';
      return unlessInDoubt(known, separation, {
        evidence: `${shown(separation)} ended the employment. An enrollment ends with that pay period, ${end}.`,
        proposal: { reason: 520, action: 610, form: 'sf2810' },
        termination,
      });
    },
  },
  {
    cause: 'nonpay',
    explains: [160, 202],
    find: ({ own: { standing, nonpay }, asOf }) => {
      if (!standing || !nonpay || hasRunOut(nonpay, asOf)) return null;
      return {
        evidence: `${shown(standing)} has no return to duty after it.${countedIn(nonpay)} Coverage can continue without pay for ${nonpay.limit}, to ${withItsPayPeriod(nonpay)}.`,
        proposal: { reason: 540, action: 640 },
      };
    },
  },
  {
    cause: 'nonpay-expired',
    explains: [160],
    find: (known) => {
      const { standing, nonpay } = known.own;
      if (!standing || !nonpay || !hasRunOut(nonpay, known.asOf)) return null;
      const end = nonpay.usedUpOn
        ? `They used up the ${nonpay.limit} of coverage without pay, and the last day in pay status was`
        : `The ${nonpay.limit} of coverage without pay ended on`;
      return unlessInDoubt(known, standing, {
        evidence: `${shown(standing)} has no return to duty by the as-of date.${countedIn(nonpay)} ${end} ${withItsPayPeriod(nonpay)}.`,
        proposal: { reason: 501, action: 620 },
        termination: nonpay.coveredThrough ? { effectiveDate: nonpay.coveredThrough } : {},
      });
    },
  },
  {
    cause: 'salary-advance',
    explains: [160, 202],
    find: ({ own: { actions }, asOf }) => {
      const advance = actions.findLast(({ noa }) => noa === NOA.salaryAdvance);
      if (!advance || !isWithin(ADVANCE_DAYS, advance, asOf)) return null;
      const evidence = `${shown(advance)} was paid outside the regular payroll, which withholds the premium later.`;
      return { evidence, proposal: { reason: 560, action: 640 } };
    },
  },
  {
    cause: 'new-hire',
    explains: [163],
    find: ({ own: { standing }, asOf }) => {
      if (!standing || !isAppointment(standing) || !isWithin(RECENT_DAYS, standing, asOf)) return null;
      const evidence = `${shown(standing)} is recent, so the carrier may not have the election yet.`;
      return { evidence, proposal: { reason: 520, action: 610, form: 'sf2809' } };
    },
  },
  {
    cause: 'office-change',
    explains: [203],
    find: ({ own: { actions }, asOf }) => {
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
