import { dayOf, daysBetween, type Day } from './day';
import { Refusal } from './refusal';

/** A reconciliation quarter such as 2026Q4. Quarters sort and compare as text. */
export type Quarter = string;

export const QUARTER_PATTERN = /^[1-9]\d{3}Q[1-4]$/;

const ordinalOf = (quarter: Quarter): number => planYearOf(quarter) * 4 + Number(quarter[5]) - 1;
const fromOrdinal = (ordinal: number): Quarter => `${Math.floor(ordinal / 4)}Q${(ordinal % 4) + 1}`;

export function isQuarter(text: string): boolean {
  return QUARTER_PATTERN.test(text);
}

export function parseQuarter(text: string): Quarter {
  const quarter = text.trim().toUpperCase();
  if (!isQuarter(quarter))
    throw new Refusal('invalid', 'That is no quarter. Write the year, Q and 1 to 4, as in 2026Q4.');
  return quarter;
}

/** "2026 Q4" */
export function formatQuarter(quarter: Quarter): string {
  return quarter.replace('Q', ' Q');
}

export function planYearOf(quarter: Quarter): number {
  return Number(quarter.slice(0, 4));
}

/** Quarters start in March, June, September and December. */
export function firstMonthOf(quarter: Quarter): number {
  return Number(quarter[5]) * 3;
}

export function firstDayOf(quarter: Quarter): Day {
  return dayOf(planYearOf(quarter), firstMonthOf(quarter), 1);
}

export function addQuarters(quarter: Quarter, quarters: number): Quarter {
  return fromOrdinal(ordinalOf(quarter) + quarters);
}

/** January and February belong to the fourth quarter of the year before. */
export function quarterOf(day: Day): Quarter {
  return fromOrdinal(Number(day.slice(0, 4)) * 4 + Math.floor(Number(day.slice(5, 7)) / 3) - 1);
}

/** The quarter whose first day is nearest. Midway between two, it is the one that has begun. */
export function nearestQuarter(day: Day): Quarter {
  const current = quarterOf(day);
  const next = addQuarters(current, 1);
  return daysBetween(day, firstDayOf(next)) < daysBetween(firstDayOf(current), day) ? next : current;
}
