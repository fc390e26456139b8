import type { Cause } from '@cler/causes';
import { addDays, daysBetween } from '@cler/fehb';
import { retirement, transfer, turnover } from '../events';
import type { Enrollee } from '../population';
import {
  ANSWERS,
  atCarrier,
  onPayroll,
  paired,
  type SampleAction,
  type SampleLine,
  type Story,
  type StoryContext,
  type Submitted,
} from '../story';

type ActionDetails = Omit<SampleAction, 'enrollee' | 'effectiveDate'>;

const DAYS_IN_A_QUARTER = 91;
const RECENT_DAYS = 180;
const DAYS_COVERED_WITHOUT_PAY = 365;

/** An appointment or a change of office explains nothing once it is old. */
export function whileRecent(cause: Cause, { day, asOf }: StoryContext): Cause | undefined {
  return daysBetween(day, asOf) <= RECENT_DAYS ? cause : undefined;
}

export function withAction(
  lines: SampleLine[],
  action: SampleAction,
  causeFromActions: Cause | undefined,
): Submitted | null {
  const isEmployee = action.enrollee.office.agency !== '';
  return isEmployee ? { lines, actions: [action], causeFromActions } : null;
}

/** Payroll stops with this action, and the carrier goes on. */
function offPayroll(cause: Cause, details: ActionDetails): Story['files'] {
  return ({ before: enrollee, day }) =>
    withAction([atCarrier(enrollee, [160])], { enrollee, effectiveDate: day, ...details }, cause);
}

/** The carrier has the joiner's election, and payroll has not begun. */
function notYetOnPayroll(cause: Cause, details: ActionDetails): Story['files'] {
  return (context) => {
    const { after: enrollee, day } = context;
    const action = { enrollee, effectiveDate: day, ...details };
    // An appointment that is paid by hand stays so, however old.
    const given = cause === 'paid-manually' ? cause : whileRecent(cause, context);
    return withAction([atCarrier(enrollee, [160])], action, given);
  };
}

const endOfLeave = ({ day, duration }: StoryContext): string => addDays(day, duration * DAYS_IN_A_QUARTER);

export function leaveWithoutPay(context: StoryContext): SampleAction {
  return { enrollee: context.before, noa: '460', effectiveDate: context.day, nteDate: endOfLeave(context) };
}

export function returnToDuty(context: StoryContext): SampleAction[] {
  return [{ enrollee: context.before, noa: '292', effectiveDate: endOfLeave(context) }];
}

/** A transfer or a retirement, with the lines that show who missed it. */
function move(lines: (before: Enrollee, after: Enrollee) => SampleLine[]): Story['files'] {
  return ({ before, after, day: effectiveDate, directory }) => {
    if (after.office === before.office) return null;
    const leaving = { enrollee: before, effectiveDate, gainingOffice: after.office.id };
    if (after.office === directory.retirementSystem)
      return withAction(lines(before, after), { ...leaving, noa: '302', remarks: '389' }, 'retired');
    const actions = [
      { ...leaving, noa: '352' },
      { enrollee: after, noa: '130', effectiveDate: addDays(effectiveDate, 1) },
    ];
    return { lines: lines(before, after), actions, causeFromActions: 'transferred' };
  };
}

const onNeitherPayroll = move((before) => [atCarrier(before, [160])]);
const carrierHasOldOffice = move((before, after) => paired(onPayroll(after, [161]), atCarrier(before, [161])));

/** People join, move, go without pay and leave. */
export const EMPLOYMENT_STORIES: Story[] = [
  {
    name: 'new-hire',
    per10000: 56,
    event: turnover,
    inEverySample: true,
    causes: ['new-hire', 'new-to-payroll'],
    answer: ANSWERS.carrierMissedIt,
    files: (context) => {
      const { after: enrollee, day } = context;
      const actions = [{ enrollee, noa: '101', effectiveDate: day }];
      return { lines: [onPayroll(enrollee, [163])], actions, causeFromActions: whileRecent('new-hire', context) };
    },
  },
  {
    name: 'withholding-not-started',
    per10000: 10,
    event: turnover,
    causes: ['withholding-not-started', 'new-to-carrier'],
    answer: ANSWERS.officeMissedIt,
    files: notYetOnPayroll('withholding-not-started', { noa: '101' }),
  },
  {
    name: 'appointment-rejected',
    per10000: 3,
    event: turnover,
    durations: [1],
    causes: ['rejected-by-payroll', 'withholding-not-started', 'new-to-carrier'],
    answer: ANSWERS.officeMissedIt,
    files: notYetOnPayroll('rejected-by-payroll', { noa: '101', rejectMessage: 'PAY PLAN AND GRADE DO NOT AGREE' }),
  },
  {
    name: 'paid-manually',
    per10000: 1,
    event: turnover,
    causes: ['paid-manually'],
    answer: ANSWERS.timing,
    files: notYetOnPayroll('paid-manually', { noa: '101', specialEmployeeCode: '35' }),
  },
  {
    name: 'separated',
    per10000: 34,
    event: turnover,
    causes: ['separated', 'dropped-by-payroll'],
    answer: ANSWERS.carrierMissedIt,
    files: offPayroll('separated', { noa: '317' }),
  },
  {
    name: 'resignation-withdrawn',
    per10000: 1,
    causes: ['dropped-by-payroll'],
    answer: ANSWERS.officeMissedIt,
    files: offPayroll('separated', { noa: '317' }),
    closingActions: ({ before, day }) => [{ enrollee: before, noa: '001', effectiveDate: day, correctedNoa: '317' }],
  },
  {
    name: 'retired',
    per10000: 12,
    event: retirement,
    causes: ['retired', 'dropped-by-payroll'],
    answer: ANSWERS.anotherOffice,
    files: onNeitherPayroll,
  },
  {
    name: 'unclear-separation',
    per10000: 3,
    event: retirement,
    causes: ['retired', 'unclear-separation', 'dropped-by-payroll'],
    answer: ANSWERS.anotherOffice,
    files: offPayroll('unclear-separation', { noa: '302' }),
  },
  {
    name: 'carrier-missed-retirement',
    per10000: 6,
    event: retirement,
    causes: ['retired', 'appeared-elsewhere'],
    answer: ANSWERS.anotherOffice,
    files: carrierHasOldOffice,
  },
  {
    name: 'transferred',
    per10000: 9,
    event: transfer,
    causes: ['transferred', 'dropped-by-payroll'],
    answer: ANSWERS.anotherOffice,
    files: onNeitherPayroll,
  },
  {
    name: 'carrier-has-old-office',
    per10000: 50,
    event: transfer,
    causes: ['transferred', 'appeared-elsewhere'],
    answer: ANSWERS.anotherOffice,
    files: carrierHasOldOffice,
  },
  {
    name: 'on-two-payrolls',
    per10000: 13,
    event: transfer,
    inEverySample: true,
    causes: ['transferred', 'appeared-elsewhere'],
    answer: ANSWERS.anotherOffice,
    files: move((before, after) => [
      ...paired(onPayroll(after, [166]), atCarrier(after, [])),
      { ...onPayroll(before, [166]), truth: { answer: ANSWERS.officeMissedIt } },
    ]),
  },
  {
    name: 'nonpay',
    per10000: 7,
    durations: [1, 1, 2, 3],
    causes: ['nonpay', 'dropped-by-payroll'],
    answer: ANSWERS.unpaidStatus,
    files: (context) => withAction([atCarrier(context.before, [160])], leaveWithoutPay(context), 'nonpay'),
    closingActions: returnToDuty,
  },
  {
    name: 'nonpay-expired',
    per10000: 1,
    event: turnover,
    durations: [5],
    causes: ['nonpay', 'dropped-by-payroll'],
    answer: ANSWERS.unpaidStatus,
    files: (context) => {
      const line = atCarrier(context.before, [160]);
      if (daysBetween(context.day, context.asOf) <= DAYS_COVERED_WITHOUT_PAY)
        return withAction([line], leaveWithoutPay(context), 'nonpay');
      line.truth = { causes: ['nonpay-expired'], answer: [501, 620] };
      return withAction([line], leaveWithoutPay(context), 'nonpay-expired');
    },
  },
  {
    name: 'salary-advance',
    per10000: 4,
    daysBefore: [2, 12],
    durations: [1],
    causes: ['salary-advance', 'dropped-by-payroll'],
    answer: ANSWERS.timing,
    files: offPayroll('salary-advance', { noa: 'QSR' }),
  },
  {
    name: 'timecard-held',
    per10000: 3,
    daysBefore: [2, 12],
    durations: [1],
    causes: ['timecard-held', 'dropped-by-payroll'],
    answer: ANSWERS.timing,
    files: offPayroll('timecard-held', { noa: 'TIME', remarks: '105' }),
  },
];
