import { addDays, planYearOf, quarterOf, type Day, type Quarter } from '@cler/fehb';

const PREVIOUS_YEARS_ONLINE = 5;
const DAYS_ONLINE_AFTER_RESTORE = 90;

/** Years are plan years, so January and February count with the year before. */
export function firstYearOnline(today: Day): number {
  return planYearOf(quarterOf(today)) - PREVIOUS_YEARS_ONLINE;
}

export function isPastRetention(quarter: Quarter, today: Day): boolean {
  return planYearOf(quarter) < firstYearOnline(today);
}

/** The last day on which the schedule leaves a restored quarter alone. */
export function onlineUntil(restoredOn: Day): Day {
  return addDays(restoredOn, DAYS_ONLINE_AFTER_RESTORE);
}
