import { formatDay, type Day } from '@cler/fehb';

export const weekdayOf = (day: Day): string =>
  new Date(day).toLocaleDateString('en-US', { weekday: 'long', timeZone: 'UTC' });

/** "Monday, December 21, 2026" */
export const withWeekday = (day: Day): string => `${weekdayOf(day)}, ${formatDay(day)}`;
