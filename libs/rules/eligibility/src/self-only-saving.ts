import { enrollmentTypeOf, PAY_CYCLES, PERIODS_PER_YEAR, usualRate, type Cents, type Plan } from '@cler/fehb';

/** What Self Only in the same plan and option would save in a year, at an active employee's rates. */
export interface SelfOnlySaving {
  code: string;
  enrollee: Cents;
  government: Cents;
}

/** Null where the year's plans do not have exactly one such code, with a rate for the same pay cycle. */
export function selfOnlySaving(plan: Plan, plansOfYear: readonly Plan[]): SelfOnlySaving | null {
  const [selfOnly, another] = plansOfYear.filter(
    (each) =>
      each.code.startsWith(plan.code.slice(0, 2)) &&
      each.option === plan.option &&
      enrollmentTypeOf(each) === 'self-only',
  );
  if (!selfOnly || another) return null;
  for (const payCycle of PAY_CYCLES) {
    const [paid, least] = [usualRate(plan, payCycle), usualRate(selfOnly, payCycle)];
    if (!paid || !least) continue;
    const periods = PERIODS_PER_YEAR[payCycle];
    return {
      code: selfOnly.code,
      enrollee: (paid.employee - least.employee) * periods,
      government: (paid.government - least.government) * periods,
    };
  }
  return null;
}
