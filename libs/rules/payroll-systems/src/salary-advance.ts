import type { Cents } from '@cler/fehb';

export const ADVANCE_PERCENT = 70;
export const USUAL_HOURS = 80;
const STEP: Cents = 2_500;

/** When NFC pays no advance. */
export const ADVANCE_BARS = {
  terminated: 'the employee has been terminated',
  alreadyPaid: 'the pay period has been paid, by the regular payroll or by hand',
  paidSince: 'a later pay period has been paid',
  tooOld: 'the pay period is more than three before the one being processed',
  alreadyAdvanced: 'the pay period has had an advance',
} as const;
export type AdvanceBar = keyof typeof ADVANCE_BARS;

/** What a Quick Service Request pays. Hours may have two decimals. */
export function salaryAdvance(hourlyRate: Cents, hours = USUAL_HOURS): Cents {
  // In whole numbers throughout, or an amount of exactly $1,400 could come out a hair under and lose $25.
  const scaled = BigInt(hourlyRate) * BigInt(Math.round(hours * 100)) * BigInt(ADVANCE_PERCENT);
  return Number(scaled / BigInt(100 * 100 * STEP)) * STEP;
}
