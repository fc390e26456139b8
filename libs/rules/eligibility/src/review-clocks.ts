import { addDays, type Day } from '@cler/fehb';

/** Calendar days, from 5 CFR 890.308(e) and (f). */
export const REVIEW_DAYS = { proof: 60, reconsideration: 60, answer: 30 } as const;

export interface ReviewDays {
  /** The date of the request for proof. */
  proofAskedOn?: Day | null;
  proofExtendedTo?: Day | null;
  /** The date of the decision to remove. */
  decidedOn?: Day | null;
  reconsiderationExtendedTo?: Day | null;
  /** When the request for reconsideration was received. */
  reconsiderationAskedOn?: Day | null;
}

export interface ReviewDeadline {
  step: keyof typeof REVIEW_DAYS;
  title: string;
  day: Day;
}

/** The clocks that have started, in order. A deadline includes its whole day, and an extension never shortens one. */
export function reviewClocks(
  days: ReviewDays,
  today: Day,
): { deadlines: ReviewDeadline[]; next: ReviewDeadline | null } {
  const clock = (
    step: ReviewDeadline['step'],
    title: string,
    start?: Day | null,
    extendedTo?: Day | null,
  ): ReviewDeadline[] => {
    if (!start) return [];
    const due = addDays(start, REVIEW_DAYS[step]);
    return [{ step, title, day: extendedTo && extendedTo > due ? extendedTo : due }];
  };
  const deadlines = [
    ...clock('proof', 'Proof is due', days.proofAskedOn, days.proofExtendedTo),
    ...clock('reconsideration', 'Last day to ask for reconsideration', days.decidedOn, days.reconsiderationExtendedTo),
    ...clock('answer', 'The answer to the reconsideration is due', days.reconsiderationAskedOn),
  ].sort((a, b) => a.day.localeCompare(b.day));
  return { deadlines, next: deadlines.find(({ day }) => day >= today) ?? null };
}
