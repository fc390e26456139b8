import { addDays, type Day } from '@cler/fehb';
import { weekdayOf } from './weekdays';

export interface FurloughStep {
  /** As DCPDS's timeline numbers it. */
  step: string;
  when: string;
  who: 'Component' | 'DCPAS';
  what: string;
}

const DAYS_TO_MONDAY: Record<string, number | undefined> = { Saturday: 2, Sunday: 1 };

/** A shutdown furlough takes effect on the day after appropriations lapse. */
export function furloughTimeline(lapse: Day): { effective: Day; steps: FurloughStep[] } {
  const effective = addDays(lapse, 1);
  const delay = DAYS_TO_MONDAY[weekdayOf(effective)];
  const execution = delay ? `${effective}, or Monday ${addDays(effective, delay)}` : effective;
  const rows: [string, string, FurloughStep['who'], string][] = [
    ['A1', `by ${addDays(effective, -3)}`, 'Component', "Set everyone's shutdown indicator to F, X or E."],
    ['A2', `by ${addDays(effective, -2)}`, 'Component', 'Prepare the mass 472 for F and X, and hold it.'],
    ['A3', execution, 'Component', 'Execute the 472, which puts them in nonpay status in payroll.'],
    ['B1', 'soon after all are recalled', 'Component', 'Cancel the 472 with a 001, sent to payroll alone.'],
    ['B2', 'after the furlough', 'DCPAS', 'Clear the furlough hours of its pay periods.'],
    ['C1', 'on an early recall', 'Component', "Change that employee's F to X, as of the recall."],
    ['C2', 'when the furlough ends', 'Component', `Cancel their 472 too, with a 001 dated ${effective}.`],
  ];
  return { effective, steps: rows.map(([step, when, who, what]) => ({ step, when, who, what })) };
}
