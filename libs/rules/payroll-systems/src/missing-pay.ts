import { addDays, Refusal, type Day } from '@cler/fehb';
import { weekdayOf, withWeekday } from './weekdays';

export type Payment = 'none' | 'check' | 'misaddressed-check' | 'eft';

interface Remedy {
  what: string;
  /** The first day, in words and as days from the official pay day, a Thursday. Null for at once. */
  from: [words: string, days: number] | null;
  how: string;
}

const REMEDIES: Record<Payment, Remedy> = {
  none: {
    what: 'Ask for a salary advance',
    from: ['the Monday after pay runs', -3],
    how: "Once the payroll listing (PINQ PQ032) shows no payment, enter a Quick Service Request in SPPS. Send the missing timecard no later than the next period's, or the advance comes out of that period's pay.",
  },
  check: {
    what: 'Recertify',
    from: ['the Monday after the official pay day', 4],
    how: 'Ask for the second check in DOTSE.',
  },
  'misaddressed-check': {
    what: 'Recertify',
    from: null,
    how: 'Ask for the second check in DOTSE, and correct the mailing address in the payroll system.',
  },
  eft: {
    what: 'Recertify',
    from: ['the Tuesday after the Monday on which deposits arrive', -2],
    how: 'Ask in DOTSE. NFC traces the deposit with the bank before it pays again.',
  },
};

/** Deposits arrive on the Monday before the official pay day, so either day tells the other. */
function officialPayDay(day: Day): Day {
  if (weekdayOf(day) === 'Thursday') return day;
  if (weekdayOf(day) === 'Monday') return addDays(day, 3);
  const remedy = 'Give the official pay day, a Thursday, or the Monday before it, when deposits arrive.';
  throw new Refusal('invalid', `${withWeekday(day)} is no pay day. ${remedy}`);
}

/** What to do for an employee who was not paid, and from which day: a sentence for that, and one for how. */
export function missingPayAdvice(payment: Payment, payDay?: Day): [what: string, how: string] {
  const { what, from, how } = REMEDIES[payment];
  if (!from) return [`${what} at once.`, how];
  const [words, days] = from;
  return [`${what} from ${words}${payDay ? `: ${withWeekday(addDays(officialPayDay(payDay), days))}` : ''}.`, how];
}
