import type { Cause } from '@cler/causes';
import { totalOf, type Cents, type RecordCode } from '@cler/fehb';
import { anotherEmployer } from '../events';
import type { Enrollee } from '../population';
import {
  ANSWERS,
  atCarrier,
  faultless,
  madeUpSsn,
  onPayroll,
  paired,
  rejected,
  type Changes,
  type SampleLine,
  type Story,
  type StoryContext,
} from '../story';
import { leaveWithoutPay, returnToDuty, whileRecent, withAction } from './employment';

// No plan code holds a sign.
const NO_CODE = '#N1';
const NO_OFFICE = '99999999';
const UNLISTED_POI = '9001';

type Lines = (enrollee: Enrollee, context: StoryContext) => SampleLine[];

function ofPayroll(name: string, per10000: number, causes: Cause[], lines: Lines): Story {
  const files: Story['files'] = (context) => ({ lines: lines(context.after, context) });
  return { name, per10000, inEverySample: true, causes, answer: ANSWERS.officeErred, files };
}

function ofCarrier(name: string, per10000: number, causes: Cause[], lines: Lines): Story {
  return { ...ofPayroll(name, per10000, causes, lines), answer: ANSWERS.carrierErred };
}

/** A rejected record leaves its counterpart alone. */
function missing(blank: Changes, name: string, payrollCode: RecordCode, carrierCode: RecordCode): Story[] {
  return [
    ofPayroll(`payroll-${name}`, 2, ['one-person', 'dropped-by-payroll'], (enrollee) => [
      rejected(onPayroll(enrollee, [payrollCode], blank)),
      atCarrier(enrollee, [160]),
    ]),
    ofCarrier(`carrier-${name}`, 2, ['one-person'], (enrollee) => [
      onPayroll(enrollee, [163]),
      rejected(atCarrier(enrollee, [carrierCode], blank)),
    ]),
  ];
}

const stray = (line: SampleLine): SampleLine => rejected({ ...line, content: 'PAGE 2 OF 9' });

/** Null where that amount happens to be a published premium too. */
function withheld(amount: Cents, { after, directory }: StoryContext): SampleLine[] | null {
  const { rates } = directory.plans.find(({ code }) => code === after.offer.code)!;
  if (rates.some((rate) => totalOf(rate) === amount)) return null;
  return paired(onPayroll(after, [202], { amount }), atCarrier(after, []));
}

/** One record fails an edit, or draws a warning. */
export const RECORD_STORIES: Story[] = [
  ofPayroll('names-another-office', 2, [], (enrollee, { directory, random }) => {
    const payrollOffice = anotherEmployer(enrollee.office, directory, random).id;
    return paired(onPayroll(enrollee, [101], { payrollOffice }), atCarrier(enrollee, []));
  }),
  ofCarrier('unknown-office', 3, ['carrier-changed'], (enrollee) =>
    paired(onPayroll(enrollee, [161]), atCarrier(enrollee, [102, 161], { payrollOffice: NO_OFFICE })),
  ),
  ofPayroll('payroll-code-invalid', 3, ['another-premium'], (enrollee) =>
    paired(onPayroll(enrollee, [103, 164], { enrollmentCode: NO_CODE }), atCarrier(enrollee, [164])),
  ),
  ofCarrier('carrier-code-invalid', 2, [], (enrollee) =>
    paired(onPayroll(enrollee, [164]), atCarrier(enrollee, [104, 164], { enrollmentCode: NO_CODE })),
  ),
  ...missing({ ssn: '' }, 'ssn-missing', 105, 106),
  ...missing({ lastName: '' }, 'name-missing', 107, 108),
  ofPayroll('impossible-ssn', 2, [], (enrollee) => {
    const changes = { ssn: madeUpSsn(enrollee) };
    return paired(onPayroll(enrollee, [109], changes), atCarrier(enrollee, [110], changes));
  }),
  ofPayroll('payroll-stray-line', 1, [], (enrollee) => [...faultless(enrollee), stray(onPayroll(enrollee, [111]))]),
  ofCarrier('carrier-stray-line', 1, [], (enrollee) => [...faultless(enrollee), stray(atCarrier(enrollee, [112]))]),
  ofPayroll('no-such-date', 4, [], (enrollee) =>
    paired(onPayroll(enrollee, [204], { effectiveDate: '20250231' }), atCarrier(enrollee, [])),
  ),
  ofCarrier('first-name-missing', 3, [], (enrollee) =>
    paired(onPayroll(enrollee, [201]), atCarrier(enrollee, [201, 205], { firstName: '' })),
  ),
  {
    name: 'two-pay-periods',
    per10000: 15,
    durations: [1],
    inEverySample: true,
    causes: ['two-pay-periods'],
    answer: ANSWERS.timing,
    files: (context) => {
      const lines = withheld(2 * context.after.payrollRecord.amount!, context);
      return lines && { lines };
    },
  },
  {
    name: 'nothing-withheld',
    per10000: 8,
    durations: [1, 1, 2],
    causes: ['nonpay'],
    answer: ANSWERS.unpaidStatus,
    files: (context) => {
      const lines = withheld(0, context);
      return lines && withAction(lines, leaveWithoutPay(context), 'nonpay');
    },
    closingActions: returnToDuty,
  },
  {
    name: 'unlisted-poi',
    per10000: 7,
    inEverySample: true,
    causes: ['office-change'],
    answer: ANSWERS.officeErred,
    files: (context) => {
      const { after: enrollee, day } = context;
      const lines = paired(onPayroll(enrollee, [203], { poi: UNLISTED_POI }), atCarrier(enrollee, []));
      const change = { enrollee, noa: '800', effectiveDate: day, remarks: 'M74', poi: UNLISTED_POI };
      return withAction(lines, change, whileRecent('office-change', context));
    },
  },
];
