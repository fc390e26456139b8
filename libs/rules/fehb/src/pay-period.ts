import { addDays, addMonths, daysBetween, type Day } from './day';
import type { Office } from './submitter';

export type PayCalendar = Pick<Office, 'payCycle' | 'payPeriodEnd'>;

/** Both days are part of it. */
export interface PayPeriod {
  start: Day;
  end: Day;
}

const DAYS_IN_PERIOD = { biweekly: 14, 'four-weekly': 28 };
const HALF_MONTH = 15;
const MONTH_END = 31;

/** The dates of each month on which a period ends. */
function endingDates({ payCycle, payPeriodEnd }: PayCalendar): number[] {
  const endsMonth = !payPeriodEnd || addDays(payPeriodEnd, 1).endsWith('-01');
  const date = endsMonth ? MONTH_END : Number(payPeriodEnd.slice(8));
  if (payCycle === 'monthly') return [date];
  if (date === HALF_MONTH || date === MONTH_END) return [HALF_MONTH, MONTH_END];
  return date < HALF_MONTH ? [date, date + HALF_MONTH] : [date - HALF_MONTH, date];
}

/** In the month of the day. A month with no such date gives its last day. */
function onDate(day: Day, date: number): Day {
  return addMonths(`${day.slice(0, 4)}-01-${String(date).padStart(2, '0')}`, Number(day.slice(5, 7)) - 1);
}

/**
 * The last day of the pay period that holds a day. Monthly and semi-monthly periods follow the calendar unless the
 * office says otherwise. Periods of weeks can be counted only from a known end, so without one this is null.
 */
export function endOfPayPeriod(calendar: PayCalendar | undefined, day: Day): Day | null {
  if (!calendar) return null;
  const { payCycle, payPeriodEnd } = calendar;
  if (payCycle === 'biweekly' || payCycle === 'four-weekly') {
    if (!payPeriodEnd) return null;
    const length = DAYS_IN_PERIOD[payCycle];
    return addDays(payPeriodEnd, Math.ceil(daysBetween(payPeriodEnd, day) / length) * length);
  }
  const ends = [day, addMonths(day, 1)].flatMap((month) => endingDates(calendar).map((date) => onDate(month, date)));
  return ends.find((end) => end >= day) ?? null;
}

/** The period with this last day, even if the office's calendar has none that ends then. */
export function payPeriodEnding(calendar: PayCalendar | undefined, end: Day): PayPeriod {
  const payCycle = calendar?.payCycle ?? 'biweekly';
  if (payCycle === 'biweekly' || payCycle === 'four-weekly')
    return { start: addDays(end, 1 - DAYS_IN_PERIOD[payCycle]), end };
  const dates = endingDates(
    calendar && endOfPayPeriod(calendar, end) === end ? calendar : { payCycle, payPeriodEnd: end },
  );
  const ends = [addMonths(end, -1), end].flatMap((month) => dates.map((date) => onDate(month, date)));
  return { start: addDays(ends.findLast((day) => day < end) ?? end, 1), end };
}

/** A period has the rates of the year in which it begins. */
export function planYearOfPeriod({ start }: PayPeriod): number {
  return Number(start.slice(0, 4));
}
