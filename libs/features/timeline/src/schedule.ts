import { addDays, type Day, type QuarterDates, type Step } from '@cler/fehb';
import type { Clock } from '@cler/platform';

const REMINDER_HOUR = 8;

/** The steps at which CLER acts, each with the step after whose day it no longer makes sense. B, H and K are only deadlines. */
const MAKES_SENSE_UNTIL = { A: 'B', C: 'D', D: 'K', E: 'K', F: 'K', G: 'H', I: 'K', J: 'K' } as const satisfies Partial<
  Record<Step, Step>
>;

export type ActiveStep = keyof typeof MAKES_SENSE_UNTIL;

/** The day that each step announces or follows. When that day is moved, what people were told no longer holds. */
const DEADLINE_OF: Record<ActiveStep, Step> = { A: 'B', C: 'D', D: 'D', E: 'D', F: 'D', G: 'H', I: 'I', J: 'K' };

export function deadlineOf(step: ActiveStep, dates: QuarterDates): Day {
  return dates[DEADLINE_OF[step]];
}

/** The steps whose time has come and not yet gone, in order. */
export function stepsDue(dates: QuarterDates, clock: Clock, hasFiles: boolean): ActiveStep[] {
  return (Object.keys(MAKES_SENSE_UNTIL) as ActiveStep[]).filter((step) => {
    // The cut-off includes its whole day.
    const from = step === 'D' ? clock.startOf(addDays(dates.D, 1)) : clock.startOf(dates[step], REMINDER_HOUR);
    // Files that were sent are reconciled, and forms that were released go out, however long the outage.
    const isNeverLate = hasFiles && (step === 'D' || step === 'I');
    return clock.now() >= from && (isNeverLate || clock.today() <= dates[MAKES_SENSE_UNTIL[step]]);
  });
}
