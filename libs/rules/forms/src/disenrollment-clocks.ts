import { addDays, type Day } from '@cler/fehb';

export interface DisenrollmentDays {
  /** When the carrier asked the office for documents. */
  documentsAskedOn: Day | null;
  /** The date of the carrier's notice to the enrollee. */
  noticeSentOn: Day | null;
}

const CLOCKS = [
  { step: 'documents', title: "The office's documents are due", from: 'documentsAskedOn', days: 31 },
  { step: 'disenrollment', title: 'The carrier may disenroll', from: 'noticeSentOn', days: 31 },
  { step: 'reconsideration', title: 'Last day to ask for reconsideration', from: 'noticeSentOn', days: 60 },
] as const;

export interface Deadline {
  step: (typeof CLOCKS)[number]['step'];
  title: string;
  day: Day;
}

/** The clocks of 5 CFR 890.308 that have started, in order. A deadline includes its whole day. */
export function disenrollmentClocks(
  started: DisenrollmentDays,
  today: Day,
): { deadlines: Deadline[]; next: Deadline | null } {
  const deadlines = CLOCKS.flatMap(({ step, title, from, days }) => {
    const start = started[from];
    return start === null ? [] : [{ step, title, day: addDays(start, days) }];
  }).sort((a, b) => a.day.localeCompare(b.day));
  return { deadlines, next: deadlines.find(({ day }) => day >= today) ?? null };
}
