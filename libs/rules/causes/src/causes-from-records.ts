import {
  formatDay,
  formatMoney,
  isError,
  parseCompactDay,
  planYearOf,
  totalOf,
  type Cents,
  type Plan,
} from '@cler/fehb';
import type { CauseRule, Proposal } from './cause';
import type { History } from './causes-from-last-quarter';

interface Withholding {
  amount: Cents;
  code: string;
  year: number;
  /** Whether the amount is so many periods of a premium of the plan, at the office's pay cycle. */
  pays: (plan: Plan | undefined, periods?: number) => boolean;
}

const CODE_DIFFERENCES = [162, 164];

function withholdingIn({ payroll, officeId, quarter, reference }: History): Withholding | null {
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
function planPaidFor({ code, year, pays }: Withholding, { carrier, reference }: History): Plan | undefined {
  const paid =
    reference.data.planYears.find((planYear) => planYear.year === year)?.plans.filter((plan) => pays(plan)) ?? [];
  return (
    paid.find((plan) => plan.code === carrier?.enrollmentCode) ??
    paid.find((plan) => plan.code.startsWith(code.slice(0, 2))) ??
    paid[0]
  );
}

/** A wrong amount does not say why a record is unpaired, so it answers only for the errors that it bears on. */
function unlessOtherErrors({ codes }: History, proposal: Proposal, bearsOn: number[] = []): Proposal | null {
  return codes.some((code) => isError(code) && !bearsOn.includes(code)) ? null : proposal;
}

/** A 161 belongs to the office that the enrollee came to. The one they left is the one that the carrier names. */
function secondOffices({ codes, officeId, carrier, listedBy = [], reference }: History): string[] {
  const others = codes.includes(166) ? listedBy.filter((office) => office !== officeId).sort() : [];
  const left = codes.includes(161) && reference.office(carrier?.payrollOffice ?? '');
  return left && officeId ? [...others, officeId].filter((office) => office !== left.id) : others;
}

/** What CLER can tell with no personnel actions. The first that fits wins. */
export const CAUSES_FROM_RECORDS: CauseRule<History>[] = [
  {
    cause: 'appeared-elsewhere',
    explains: [160, 161, 166],
    find: (history) => {
      const { lastQuarter, past } = history;
      const appearedUnder = secondOffices(history).find(
        (office) =>
          lastQuarter?.submitters.has(office) &&
          !past.some(({ side, officeId }) => side === 'payroll' && officeId === office),
      );
      if (!appearedUnder) return null;
      return {
        evidence: `Payroll office ${appearedUnder} lists this enrollee now, and did not last quarter. They likely transferred.`,
        proposal: { reason: 550, action: 630, otherOffice: appearedUnder },
      };
    },
  },
  {
    cause: 'not-yet-effective',
    explains: [160, 161, 162, 163, 164],
    find: (history) => {
      for (const side of ['payroll', 'carrier'] as const) {
        const effective = parseCompactDay(history[side]?.effectiveDate ?? '');
        if (!effective || effective <= history.asOf) continue;
        return {
          evidence: `The ${side} record takes effect on ${formatDay(effective)}, after the as-of date of ${formatDay(history.asOf)}. It was likely sent early.`,
          proposal: { reason: 560, action: 640 },
        };
      }
      return null;
    },
  },
  {
    cause: 'last-years-rate',
    explains: [202],
    find: (history) => {
      const withheld = withholdingIn(history);
      if (!withheld?.pays(history.reference.plan(withheld.year - 1, withheld.code))) return null;
      return {
        evidence: `${formatMoney(withheld.amount)} is exactly the ${withheld.year - 1} premium of ${withheld.code}. Payroll likely missed the new rate.`,
        proposal: unlessOtherErrors(history, { reason: 502, action: 601 }),
      };
    },
  },
  {
    cause: 'two-pay-periods',
    explains: [202],
    find: (history) => {
      const withheld = withholdingIn(history);
      if (!withheld?.pays(history.reference.plan(withheld.year, withheld.code), 2)) return null;
      return {
        evidence: `${formatMoney(withheld.amount)} is exactly two pay periods of the premium of ${withheld.code}. Payroll is likely making up a missed one.`,
        proposal: unlessOtherErrors(history, { reason: 560, action: 640 }),
      };
    },
  },
  {
    cause: 'another-premium',
    explains: [103, 202],
    alsoAnswers: CODE_DIFFERENCES,
    find: (history) => {
      const withheld = withholdingIn(history);
      const plan = withheld && planPaidFor(withheld, history);
      if (!plan) return null;
      const whose = plan.code === history.carrier?.enrollmentCode ? ', the code that the carrier has' : '';
      return {
        evidence: `${formatMoney(withheld.amount)} is exactly the premium of ${plan.code}${whose}. Payroll likely has the wrong code or the wrong rate.`,
        proposal: unlessOtherErrors(history, { reason: 502, action: 601 }, whose ? [103, ...CODE_DIFFERENCES] : [103]),
      };
    },
  },
];
