import type { Plan, Rate } from '@cler/fehb';
import type { Random } from './random';
import { inTitleCase, inventedLastName } from './names';

const PLAN_LETTERS = 'ABCDFGHJKLMNPQRSTUVW';
const ENROLLMENT_TYPES = [
  { type: 'Self', factor: 1 },
  { type: 'Self & Family', factor: 2.4 },
  { type: 'Self Plus One', factor: 2.2 },
];
const OPTIONS = [
  { option: 'High Option', factor: 1 },
  { option: 'Standard Option', factor: 0.75 },
];
const GOVERNMENT_SHARE = 0.72;
const YEARLY_RISE = 1.05;

function ratesOf(biweekly: number): Rate[] {
  const split = (rateType: string, payCycle: Rate['payCycle'], total: number): Rate => {
    const government = Math.round(total * GOVERNMENT_SHARE);
    return { rateType, payCycle, employee: Math.round(total) - government, government };
  };
  const monthly = (biweekly * 26) / 12;
  return [
    split('NP Active', 'biweekly', biweekly),
    split('NP Active', 'monthly', monthly),
    split('Annuitant', 'monthly', monthly),
  ];
}

function inventPlan(planCode: string, year: number, random: Random): Plan[] {
  // Far from the present, the rise starts over, so that a premium always fits its field.
  const rise = YEARLY_RISE ** ((year - 2026) % 20);
  const name = `${inTitleCase(inventedLastName(random))} Sample Health Plan`;
  const premium = (32_000 + random.below(20_000)) * rise;
  return OPTIONS.flatMap(({ option, factor: optionFactor }, optionIndex) =>
    ENROLLMENT_TYPES.map(({ type, factor }, typeIndex) => ({
      code: `${planCode}${3 * optionIndex + typeIndex + 1}`,
      name,
      option,
      enrollmentType: type,
      rates: ratesOf(premium * optionFactor * factor),
    })),
  );
}

/**
 * Six enrollment codes for each of `count` plans. The same seed gives the same plans in the same order in every year,
 * at rising rates, but the last plan ends with each year and is succeeded by one with another code.
 */
export function inventPlans(count: number, year: number, random: Random): Plan[] {
  const codeOf = (index: number): string =>
    index === count - 1 ? `Z${year % 10}` : `${PLAN_LETTERS[Math.floor(index / 9)]!}${(index % 9) + 1}`;
  return Array.from({ length: count }, (_, index) => inventPlan(codeOf(index), year, random)).flat();
}
