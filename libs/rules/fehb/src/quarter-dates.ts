import { dayOf, type Day } from './day';
import { firstMonthOf, planYearOf, type Quarter } from './quarter';

export const STEPS = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'J', 'K'] as const;
export type Step = (typeof STEPS)[number];

/** The day of each step. A deadline includes its whole day. */
export type QuarterDates = Record<Step, Day>;

export const TIMELINE: Record<Step, { monthsIn: number; date: number; title: string }> = {
  A: { monthsIn: 0, date: 1, title: 'Due-date reminder' },
  B: { monthsIn: 0, date: 19, title: 'Files due' },
  C: { monthsIn: 0, date: 20, title: 'Reminder to those with no accepted file' },
  D: { monthsIn: 0, date: 24, title: 'Cut-off' },
  E: { monthsIn: 0, date: 26, title: 'Non-submitter report to OPM' },
  F: { monthsIn: 0, date: 26, title: 'Discrepancy reports ready' },
  G: { monthsIn: 1, date: 23, title: 'Reminder to offices with unanswered discrepancies' },
  H: { monthsIn: 1, date: 28, title: 'Office responses due' },
  I: { monthsIn: 1, date: 29, title: 'Corrective-action files published' },
  J: { monthsIn: 2, date: 23, title: 'Reminder to carriers with unconfirmed actions' },
  K: { monthsIn: 2, date: 28, title: 'Carrier confirmations due' },
};

export function defaultDatesOf(quarter: Quarter): QuarterDates {
  const dayFor = (step: Step): Day =>
    dayOf(planYearOf(quarter), firstMonthOf(quarter) + TIMELINE[step].monthsIn, TIMELINE[step].date);
  return Object.fromEntries(STEPS.map((step) => [step, dayFor(step)])) as QuarterDates;
}
