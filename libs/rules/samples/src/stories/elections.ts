import type { Cause } from '@cler/causes';
import { daysBetween, type Day } from '@cler/fehb';
import type { Offer } from '../directory';
import { carrierChange, codeChange, otherThan, turnover } from '../events';
import type { Enrollee } from '../population';
import {
  ANSWERS,
  atCarrier,
  onPayroll,
  paired,
  type Changes,
  type SampleLine,
  type Story,
  type StoryContext,
  type Submitted,
} from '../story';

const withheldFor = ({ office }: Enrollee, { code, premiums }: Offer): Changes => ({
  enrollmentCode: code,
  amount: premiums[office.payCycle],
});

function elected(lines: SampleLine[], enrollee: Enrollee, day: Day, causeFromActions: Cause): Submitted {
  const election = { enrollee, noa: 'FEHB', effectiveDate: day, enrollmentCode: enrollee.offer.code };
  return { lines, actions: [election], causeFromActions };
}

function missedByCarrier(code: 162 | 164): Omit<Story, 'name' | 'per10000'> {
  return {
    causes: ['carrier-missed-election', 'payroll-changed'],
    answer: ANSWERS.carrierMissedIt,
    files: ({ before, after, day }) =>
      after.offer === before.offer
        ? null
        : elected(paired(onPayroll(after, [code]), atCarrier(before, [code])), after, day, 'carrier-missed-election'),
  };
}

function missedByPayroll(code: 162 | 164): Omit<Story, 'name' | 'per10000'> {
  return {
    causes: ['payroll-missed-election', 'carrier-changed'],
    answer: ANSWERS.officeMissedIt,
    files: ({ before, after, day }) =>
      after.offer === before.offer
        ? null
        : elected(paired(onPayroll(before, [code]), atCarrier(after, [code])), after, day, 'payroll-missed-election'),
  };
}

/** One of the carrier's codes that the enrollee neither had nor chose. */
function wrongOffer({ before, after, random }: StoryContext): Offer | null {
  const { offers } = after.carrier;
  return offers.length < 3 ? null : otherThan([before.offer, after.offer], () => random.pick(offers));
}

const carrierKeysWrongCode: Story['files'] = (context) => {
  const [{ after }, wrong] = [context, wrongOffer(context)];
  return wrong && { lines: paired(onPayroll(after, [164]), atCarrier(after, [164], { enrollmentCode: wrong.code })) };
};

/** Only a fault that began on this year's first of January can be one of the plan that ended then. */
function planEnded(lines: (enrollee: Enrollee, ended: Offer) => SampleLine[]): Story['files'] {
  return ({ after, day, asOf }) => {
    const sinceNewYear = daysBetween(`${asOf.slice(0, 4)}-01-01`, day);
    const ended = after.offer.predecessor;
    return ended && sinceNewYear >= 0 && sinceNewYear < 7 ? { lines: lines(after, ended) } : null;
  };
}

/** From the first of March, this is the first of January or, in a leap year, the second. */
const NEW_YEAR = [59, 59] as const;

/** People elect, change and cancel coverage, and plans end. */
export const ELECTION_STORIES: Story[] = [
  { name: 'carrier-missed-new-code', per10000: 60, event: codeChange, ...missedByCarrier(164) },
  { name: 'payroll-missed-new-code', per10000: 27, event: codeChange, ...missedByPayroll(164) },
  { name: 'carriers-missed-change', per10000: 14, event: carrierChange, inEverySample: true, ...missedByCarrier(162) },
  { name: 'payroll-missed-new-carrier', per10000: 7, event: carrierChange, ...missedByPayroll(162) },
  {
    name: 'at-two-carriers',
    per10000: 8,
    event: carrierChange,
    inEverySample: true,
    causes: ['old-plan-not-ended'],
    answer: ANSWERS.carrierMissedIt,
    files: ({ before, after }) => {
      if (after.carrier === before.carrier) return null;
      const gaining: SampleLine = { ...atCarrier(after, [167]), truth: { answer: [520, 640] } };
      return { lines: [...paired(onPayroll(after, []), gaining), atCarrier(before, [167])] };
    },
  },
  {
    name: 'carrier-missed-first-election',
    per10000: 16,
    event: turnover,
    causes: ['carrier-missed-election', 'new-to-payroll'],
    answer: ANSWERS.carrierMissedIt,
    files: ({ after, day }) => elected([onPayroll(after, [163])], after, day, 'carrier-missed-election'),
  },
  {
    name: 'carrier-missed-cancellation',
    per10000: 6,
    event: turnover,
    causes: ['dropped-by-payroll'],
    answer: ANSWERS.carrierMissedIt,
    files: ({ before }) => ({ lines: [atCarrier(before, [160])] }),
  },
  {
    name: 'on-no-payroll',
    per10000: 8,
    causes: ['dropped-by-payroll'],
    answer: ANSWERS.officeErred,
    files: ({ after }) => ({ lines: [atCarrier(after, [160])] }),
  },
  {
    name: 'at-no-carrier',
    per10000: 13,
    causes: ['dropped-by-carrier'],
    answer: ANSWERS.carrierErred,
    files: ({ after }) => ({ lines: [onPayroll(after, [163])] }),
  },
  {
    name: 'carrier-is-early',
    per10000: 4,
    event: codeChange,
    daysBefore: [-20, -5],
    durations: [1],
    causes: ['not-yet-effective'],
    answer: ANSWERS.timing,
    files: ({ before, after }) =>
      after.offer === before.offer ? null : { lines: paired(onPayroll(before, [164]), atCarrier(after, [164])) },
  },
  {
    name: 'carrier-miskeyed-election',
    per10000: 3,
    event: codeChange,
    causes: ['both-changed'],
    answer: ANSWERS.carrierErred,
    files: carrierKeysWrongCode,
  },

  // These two are frequent here because few enrollees are in the plan that ends, and only one quarter follows a new year.
  {
    name: 'payroll-has-ended-plan',
    per10000: 250,
    daysBefore: NEW_YEAR,
    causes: ['plan-ended'],
    answer: ANSWERS.officeMissedIt,
    files: planEnded((enrollee, ended) =>
      paired(onPayroll(enrollee, [103, 164], withheldFor(enrollee, ended)), atCarrier(enrollee, [164])),
    ),
  },
  {
    name: 'carrier-has-ended-plan',
    per10000: 150,
    daysBefore: NEW_YEAR,
    causes: ['plan-ended'],
    answer: ANSWERS.carrierMissedIt,
    files: planEnded((enrollee, { code }) =>
      paired(onPayroll(enrollee, [164]), atCarrier(enrollee, [104, 164], { enrollmentCode: code })),
    ),
  },

  // The evidence of these misleads: the side that changed is the one that is wrong, or the other way round.
  {
    name: 'carrier-miskeyed-code',
    per10000: 7,
    causes: [],
    answer: ANSWERS.carrierErred,
    files: carrierKeysWrongCode,
  },
  {
    name: 'payroll-miskeyed-code',
    per10000: 7,
    causes: [],
    answer: ANSWERS.officeErred,
    files: (context) => {
      const [{ after }, wrong] = [context, wrongOffer(context)];
      return wrong && { lines: paired(onPayroll(after, [164], withheldFor(after, wrong)), atCarrier(after, [164])) };
    },
  },
  {
    name: 'payroll-missed-cancellation',
    per10000: 5,
    event: turnover,
    causes: [],
    answer: ANSWERS.officeMissedIt,
    files: ({ before }) => ({ lines: [onPayroll(before, [163])] }),
  },
];
