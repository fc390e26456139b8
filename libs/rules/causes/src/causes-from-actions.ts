import {
  countOf,
  daysBetween,
  endOfPayPeriod,
  formatDay,
  type Day,
  type PersonnelAction,
  type Reference,
} from '@cler/fehb';
import { timeEdit } from '@cler/payroll-systems';
import type { CauseRule, Explanation, Evidence, Proposal, TerminationDates } from './cause';
import { dateOfElection } from './causes-from-last-quarter';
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
import type { Fate } from './netting';
import { hasRunOut, type NonpaySpell } from './nonpay';

interface Known extends Employment {
  evidence: Evidence;
  reference: Reference;
}
type Found = Omit<Explanation, 'cause'>;

const PAY_PERIOD_DAYS = 14;
const RECENT_DAYS = 180;
const PAID_MANUALLY = ['35', '36'];

const shown = (action: PersonnelAction): string => `The ${describeAction(action)}`;
const isWithin = (days: number, action: PersonnelAction, asOf: Day): boolean =>
  action.effectiveDate <= asOf && daysBetween(action.effectiveDate, asOf) <= days;

/** The standings that are separations, the discrepancy's own office first. */
function separationsIn({ own, others }: Known): PersonnelAction[] {
  return [own, ...others].flatMap(({ separation }) => separation ?? []);
}

/** Oldest first. On a 161 or 166, those of the other offices that the records name count too. */
function actionsIn({ own, others }: Known): PersonnelAction[] {
  return [...others, own]
    .flatMap(({ actions }) => actions)
    .sort((a, b) => a.effectiveDate.localeCompare(b.effectiveDate));
}

function citing({ payrollOffice }: PersonnelAction, { evidence }: Known): Pick<Found, 'citedOffice'> {
  return payrollOffice === evidence.officeId ? {} : { citedOffice: payrollOffice };
}

/** The office's rows that netting gave this fate, of the last 180 days. */
function recentRows(fate: Fate, { history, evidence, asOf }: Known): PersonnelAction[] {
  return history
    .flatMap((entry) => (entry.fate === fate ? entry.action : []))
    .filter((action) => action.payrollOffice === evidence.officeId && isWithin(RECENT_DAYS, action, asOf));
}

function recentAppointment({ own: { standing }, asOf }: Known): PersonnelAction | null {
  return standing && isAppointment(standing) && isWithin(RECENT_DAYS, standing, asOf) ? standing : null;
}

/** Other actions may only repeat the code, so they do not date the election. Blank where nothing does. */
function dateElected({ enrollmentCode: code }: PersonnelAction, known: Known): Day {
  const elections = actionsIn(known).filter(({ noa, enrollmentCode }) => noa === NOA.election && enrollmentCode);
  const [election, { payroll }] = [elections.at(-1), known.evidence];
  if (election && election.enrollmentCode === code) return election.effectiveDate;
  return payroll ? dateOfElection(known.evidence, payroll) : '';
}

/** Fits where the latest enrollment code in the actions is that of the side which has the election. */
function missedElection(known: Known, missedBy: 'payroll' | 'carrier', proposal: Proposal): Found | null {
  const { payroll, carrier } = known.evidence;
  const [has, lacks] = missedBy === 'carrier' ? [payroll, carrier] : [carrier, payroll];
  const election = actionsIn(known).findLast(({ enrollmentCode }) => enrollmentCode);
  if (!has || election?.enrollmentCode !== has.enrollmentCode) return null;
  const [right, wrong] = missedBy === 'carrier' ? ['payroll', 'The carrier'] : ['the carrier', 'Payroll'];
  const { separation } = known.own;
  const caution = separation ? ` Look first at the ${describeAction(separation)}, which may have ended it.` : '';
  return {
    evidence: `${shown(election)} gives the latest enrollment code, ${has.enrollmentCode}, which ${right} has. ${wrong} has ${lacks?.enrollmentCode ?? 'no record'}, so it has likely missed the election.${caution}`,
    proposal,
    ...(proposal.form && { prefill: { effectiveDate: dateElected(election, known) } }),
    ...citing(election, known),
  };
}

function editsOf({ remarks }: PersonnelAction): string {
  return remarks
    .map((code) => {
      const edit = timeEdit(code);
      return edit ? ` Edit ${code}: ${edit.title}. ${edit.advice}` : ` Edit ${code} is not in NFC's manual.`;
    })
    .join('');
}

function handOver(
  known: Known,
  separation: PersonnelAction,
  evidence: string,
  otherOffice = separation.gainingOffice,
): Found {
  return {
    evidence,
    proposal: { reason: 550, action: 630, ...(otherOffice && { otherOffice }) },
    ...citing(separation, known),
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
  const doubts = doubtsAbout({ employment: known, standing, carrier: known.evidence.carrier });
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
    cause: 'rejected-by-payroll',
    explains: [160, 161, 162, 163, 164],
    find: (known) => {
      // A cancellation leaves no net action, but payroll can reject it like any other.
      const cancellations = recentRows('applied', known).filter(({ noa }) => noa === NOA.cancellation);
      const rejected = [...cancellations, ...actionsIn(known)].findLast(
        (action) => action.rejectMessage && isWithin(RECENT_DAYS, action, known.asOf),
      );
      if (!rejected) return null;
      const evidence = `${shown(rejected)} was rejected by payroll: "${rejected.rejectMessage ?? ''}". Correct it and send it again.`;
      return { evidence, proposal: { reason: 501, action: 601 }, ...citing(rejected, known) };
    },
  },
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
    cause: 'furlough-cancelled',
    explains: [160, 202],
    find: (known) => {
      const furlough = recentRows('cancelled', known).findLast(({ noa }) => noa === NOA.furlough);
      if (!furlough) return null;
      const evidence = `${shown(furlough)} was cancelled, as is done after a shutdown. Coverage continued, and payroll makes up the premiums.`;
      return { evidence, proposal: { reason: 560, action: 640 } };
    },
  },
  {
    cause: 'salary-advance',
    explains: [160, 202],
    find: ({ own: { actions }, asOf }) => {
      const advance = actions.findLast(({ noa }) => noa === NOA.salaryAdvance);
      if (!advance || !isWithin(PAY_PERIOD_DAYS, advance, asOf)) return null;
      const evidence = `${shown(advance)} was paid outside the regular payroll, which withholds the premium later.`;
      return { evidence, proposal: { reason: 560, action: 640 } };
    },
  },
  {
    cause: 'timecard-held',
    explains: [160, 202],
    find: ({ own: { actions }, asOf }) => {
      const timecard = actions.findLast(({ noa }) => noa === NOA.heldTimecard);
      if (!timecard || !isWithin(PAY_PERIOD_DAYS, timecard, asOf)) return null;
      const evidence = `${shown(timecard)} delays the pay, and the premium with it.${editsOf(timecard)}`;
      return { evidence, proposal: { reason: 560, action: 640 } };
    },
  },
  {
    cause: 'paid-manually',
    explains: [160],
    find: ({ own: { standing } }) => {
      const code = standing?.specialEmployeeCode ?? '';
      if (!standing || !isAppointment(standing) || !PAID_MANUALLY.includes(code)) return null;
      const evidence = `${shown(standing)} has special employee code ${code}: the employee is paid by hand, outside the payroll system. Check that the premium is withheld there.`;
      return { evidence, proposal: null };
    },
  },
  {
    cause: 'carrier-missed-election',
    explains: [162, 163, 164],
    find: (known) => missedElection(known, 'carrier', { reason: 520, action: 610, form: 'sf2809' }),
  },
  {
    cause: 'payroll-missed-election',
    explains: [160, 162, 164],
    find: (known) => missedElection(known, 'payroll', { reason: 501, action: 601 }),
  },
  {
    cause: 'new-hire',
    explains: [163],
    find: (known) => {
      const appointment = recentAppointment(known);
      if (!appointment) return null;
      const evidence = `${shown(appointment)} is recent, so the carrier may not have the election yet.`;
      return { evidence, proposal: { reason: 520, action: 610, form: 'sf2809' } };
    },
  },
  {
    cause: 'withholding-not-started',
    explains: [160],
    find: (known) => {
      const appointment = recentAppointment(known);
      if (!appointment) return null;
      const evidence = `${shown(appointment)} is recent. From the new-hire checklist, on health insurance, life insurance and TSP: an appointment only makes the employee eligible, and no FEHB premium is withheld until the health insurance document is processed too.`;
      return { evidence, proposal: { reason: 501, action: 601 } };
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
