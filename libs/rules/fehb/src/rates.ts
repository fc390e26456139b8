import type { Cents } from './figures';

export const PAY_CYCLES = ['biweekly', 'semi-monthly', 'four-weekly', 'monthly'] as const;
export type PayCycle = (typeof PAY_CYCLES)[number];

export const PERIODS_PER_YEAR: Record<PayCycle, number> = {
  biweekly: 26,
  'semi-monthly': 24,
  'four-weekly': 13,
  monthly: 12,
};

/** One published premium of an enrollment code. */
export interface Rate {
  /** OPM's name for who pays it, such as "NP Active" or "Annuitant". */
  rateType: string;
  payCycle: PayCycle;
  employee: Cents;
  government: Cents;
}

/** An enrollment code of one plan year: two characters for the plan, one for the option and enrollment type. */
export interface Plan {
  code: string;
  name: string;
  option: string;
  enrollmentType: string;
  rates: Rate[];
}

/** From the narrowest to the widest. */
export const ENROLLMENT_TYPES = ['self-only', 'self-plus-one', 'self-and-family'] as const;
export type EnrollmentType = (typeof ENROLLMENT_TYPES)[number];

/** Null where the rates do not tell. */
export function enrollmentTypeOf({ enrollmentType }: Plan): EnrollmentType | null {
  if (/family/i.test(enrollmentType)) return 'self-and-family';
  if (/\bone\b|\b1\b/i.test(enrollmentType)) return 'self-plus-one';
  return /^self([ -]only)?$/i.test(enrollmentType) ? 'self-only' : null;
}

/** An enrollment code that took the place of one that ended. */
export interface Successor {
  /** The new code's first plan year. */
  year: number;
  oldCode: string;
  newCode: string;
}

export function totalOf(rate: Rate): Cents {
  return rate.employee + rate.government;
}

/** The rate of an active employee, or else the lowest that is published for the pay cycle. */
export function usualRate(plan: Plan, payCycle: PayCycle): Rate | undefined {
  const rates = plan.rates.filter((rate) => rate.payCycle === payCycle).sort((a, b) => totalOf(a) - totalOf(b));
  return rates.find((rate) => /\bactive\b/i.test(rate.rateType)) ?? rates[0];
}

/** The employee's and the government's share together, for a whole year. */
export function annualPremium(plan: Plan): Cents {
  for (const payCycle of PAY_CYCLES) {
    const rate = usualRate(plan, payCycle);
    if (rate) return totalOf(rate) * PERIODS_PER_YEAR[payCycle];
  }
  return 0;
}
