import { addDays, endOfPayPeriod, payPeriodEnding, quarterOf, type Day, type PayCalendar } from '@cler/fehb';
import type { Transmission } from '@cler/transmissions';
import type { CalendarPeriod } from './pay-calendar.dto';

/** By then a payroll has been paid, and its premiums withheld. */
const DAYS_TO_SEND = 14;

export type SentFile = Pick<Transmission, 'id' | 'status' | 'records'> & { periodEnd: Day };

export type Period = Omit<CalendarPeriod, 'amount' | 'remindedOn'>;

/** Periods of weeks are counted from the first one that is sent, where the directory knows no end of one. */
export function calendarFrom({ payCycle, payPeriodEnd }: PayCalendar, sendsFrom: Day | null): PayCalendar {
  const isOfWeeks = payCycle === 'biweekly' || payCycle === 'four-weekly';
  return { payCycle, payPeriodEnd: payPeriodEnd ?? (isOfWeeks ? sendsFrom : null) };
}

function expectedEnds(calendar: PayCalendar, sendsFrom: Day | null, today: Day): Day[] {
  const ends: Day[] = [];
  for (let end = sendsFrom && endOfPayPeriod(calendar, sendsFrom); end; end = endOfPayPeriod(calendar, addDays(end, 1)))
    if (ends.push(end) && end >= today) break;
  return ends;
}

/**
 * The periods for which a file is expected, up to the present one, and any other for which one came. Newest first.
 * @param files in the order in which they came
 */
export function calendarPeriods(office: PayCalendar, sendsFrom: Day | null, files: SentFile[], today: Day): Period[] {
  const calendar = calendarFrom(office, sendsFrom);
  const expected = new Set(expectedEnds(calendar, sendsFrom, today));
  const ends = [...new Set([...expected, ...files.map(({ periodEnd }) => periodEnd)])].sort().reverse();
  return ends.map((end) => {
    const sent = files.filter(({ periodEnd }) => periodEnd === end);
    const accepted = sent.filter(({ status }) => status === 'accepted');
    const dueOn = addDays(end, DAYS_TO_SEND);
    const statusOf = (): Period['status'] => {
      if (sent.some(({ status }) => status === 'received' || status === 'processing')) return 'processing';
      if (accepted.length > 0) return 'accepted';
      if (expected.has(end) && today > dueOn) return 'missing';
      if (sent.length === 0) return 'expected';
      return sent.at(-1)?.status === 'rejected' ? 'rejected' : 'withdrawn';
    };
    return {
      ...payPeriodEnding(calendar, end),
      quarter: quarterOf(end),
      dueOn,
      status: statusOf(),
      isOffCalendar: (endOfPayPeriod(calendar, end) ?? end) !== end,
      files: (accepted.length > 0 ? accepted : sent.slice(-1)).map(({ id }) => id),
      records: accepted.reduce((sum, { records }) => sum + records, 0),
    };
  });
}
