import { formatDay, type Day } from '@cler/fehb';

const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'] as const;

export const weekdayOf = (day: Day): (typeof WEEKDAYS)[number] => WEEKDAYS[new Date(day).getUTCDay()]!;

/** "Monday, December 21, 2026" */
export const withWeekday = (day: Day): string => `${weekdayOf(day)}, ${formatDay(day)}`;
