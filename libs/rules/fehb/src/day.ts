/** A calendar date as YYYY-MM-DD. Days sort and compare as text. */
export type Day = string;

const MS_PER_DAY = 86_400_000;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const toDay = (date: Date): Day => date.toISOString().slice(0, 10);
const partsOf = (day: Day): [year: number, month: number, date: number] => [
  Number(day.slice(0, 4)),
  Number(day.slice(5, 7)),
  Number(day.slice(8, 10)),
];

/** A month past 12 carries into the next year, and a date past the month's end into the next month. */
export function dayOf(year: number, month: number, date: number): Day {
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, date);
  return toDay(midnight);
}

export function isDay(text: string): boolean {
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && dayOf(...partsOf(text)) === text;
}

/** Reads the YYYYMMDD of a file. */
export function parseCompactDay(text: string): Day | null {
  const day = `${text.slice(0, 4)}-${text.slice(4, 6)}-${text.slice(6)}`;
  return isDay(day) ? day : null;
}

export function compactDay(day: Day): string {
  return day.replaceAll('-', '');
}

export function addDays(day: Day, days: number): Day {
  return toDay(new Date(Date.parse(day) + days * MS_PER_DAY));
}

/** Keeps the date, or takes the month's last day where it has no such date. */
export function addMonths(day: Day, months: number): Day {
  const [year, month, date] = partsOf(day);
  const sameDate = dayOf(year, month + months, date);
  const lastDay = dayOf(year, month + months + 1, 0);
  return sameDate < lastDay ? sameDate : lastDay;
}

/** Negative where `to` is the earlier day. */
export function daysBetween(from: Day, to: Day): number {
  return (Date.parse(to) - Date.parse(from)) / MS_PER_DAY;
}

/** "December 19, 2026" */
export function formatDay(day: Day): string {
  const [year, month, date] = partsOf(day);
  return `${MONTHS[month - 1] ?? ''} ${date}, ${year}`;
}
