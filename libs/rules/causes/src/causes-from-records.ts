import {
  formatDay,
  formatMoney,
  isError,
  parseCompactDay,
  planYearOf,
  totalOf,
  type Cents,
  type Plan,
  type Reference,
} from '@cler/fehb';
import type { CauseRule, Evidence, Proposal } from './cause';

interface Known {
  facts: Evidence;
  reference: Reference;
}

interface Withholding {
  amount: Cents;
  code: string;
  year: number;
  /** Whether the amount is so many periods of a premium of the plan, at the office's pay cycle. */
  pays: (plan: Plan | undefined, periods?: number) => boolean;
}

const CODE_DIFFERENCES = [162, 164];

function withholdingIn({ facts: { payroll, officeId, quarter }, reference }: Known): Withholding | null {
  const amount = payroll?.amount;
  const payCycle = reference.office(officeId ?? '')?.payCycle;
  if (!amount || !payCycle) return null;
  const pays = (plan: Plan | undefined, periods = 1): boolean =>
    plan?.rates.some((rate) => rate.payCycle === payCycle && totalOf(rate) * periods === amount) ?? false;
  const year = planYearOf(quarter);
  const code = payroll.enrollmentCode;
  return pays(reference.plan(year, code)) ? null : { amount, code, year, pays };
}

/** The carrier's code is the likeliest, then the plan's other options, then any. */
function planPaidFor({ code, year, pays }: Withholding, { facts, reference }: Known): Plan | undefined {
  const paid =
    reference.data.planYears.find((planYear) => planYear.year === year)?.plans.filter((plan) => pays(plan)) ?? [];
  return (
    paid.find((plan) => plan.code === facts.carrier?.enrollmentCode) ??
    paid.find((plan) => plan.code.startsWith(code.slice(0, 2))) ??
    paid[0]
  );
}

/** A wrong amount does not say why a record is unpaired, so it answers only for the errors that it bears on. */
function unlessOtherErrors({ facts }: Known, proposal: Proposal, bearsOn: number[] = []): Proposal | null {
  return facts.codes.some((code) => isError(code) && !bearsOn.includes(code)) ? null : proposal;
}

/** What CLER can tell with no personnel actions. The first that fits wins. */
export const CAUSES_FROM_RECORDS: CauseRule<Known>[] = [
  {
    cause: 'appeared-elsewhere',
    explains: [160, 161, 166],
    find: ({ facts: { appearedUnder, officeId, codes, carrier } }) => {
      // A 161 belongs to the office that the enrollee came to. The one they left is the one that the carrier names.
      const left = codes.includes(161) ? carrier?.payrollOffice : officeId;
      if (!appearedUnder || appearedUnder === left) return null;
      return {
        evidence: `Payroll office ${appearedUnder} lists this enrollee now, and did not last quarter.`,
        proposal: { reason: 550, action: 630, otherOffice: appearedUnder },
      };
    },
  },
  {
    cause: 'not-yet-effective',
    explains: [160, 161, 162, 163, 164],
    find: ({ facts }) => {
      for (const side of ['payroll', 'carrier'] as const) {
        const effective = parseCompactDay(facts[side]?.effectiveDate ?? '');
        if (!effective || effective <= facts.asOf) continue;
        return {
          evidence: `The ${side} record takes effect on ${formatDay(effective)}, after the as-of date of ${formatDay(facts.asOf)}.`,
          proposal: { reason: 560, action: 640 },
        };
      }
      return null;
    },
  },
  {
    cause: 'last-years-rate',
    explains: [202],
    find: (known) => {
      const withheld = withholdingIn(known);
      if (!withheld?.pays(known.reference.plan(withheld.year - 1, withheld.code))) return null;
      return {
        evidence: `${formatMoney(withheld.amount)} is exactly the ${withheld.year - 1} premium of ${withheld.code}.`,
        proposal: unlessOtherErrors(known, { reason: 502, action: 601 }),
      };
    },
  },
  {
    cause: 'two-pay-periods',
    explains: [202],
    find: (known) => {
      const withheld = withholdingIn(known);
      if (!withheld?.pays(known.reference.plan(withheld.year, withheld.code), 2)) return null;
      return {
        evidence: `${formatMoney(withheld.amount)} is exactly two pay periods of the premium of ${withheld.code}.`,
        proposal: unlessOtherErrors(known, { reason: 560, action: 640 }),
      };
    },
  },
  {
    cause: 'another-premium',
    explains: [103, 202],
    alsoAnswers: CODE_DIFFERENCES,
    find: (known) => {
      const withheld = withholdingIn(known);
      const plan = withheld && planPaidFor(withheld, known);
      if (!plan) return null;
      const whose = plan.code === known.facts.carrier?.enrollmentCode ? ', the code that the carrier has' : '';
      return {
        evidence: `${formatMoney(withheld.amount)} is exactly the premium of ${plan.code}${whose}.`,
        proposal: unlessOtherErrors(known, { reason: 502, action: 601 }, whose ? [103, ...CODE_DIFFERENCES] : [103]),
      };
    },
  },
];
