import { addDays, dayOf, type Day } from '@cler/fehb';

const AGE_LIMIT = 26;
/** The free extension of 5 CFR 890.401(a). */
const EXTENSION_DAYS = 31;
const WARNING_DAYS = 90;
/** Systems write an earlier date, such as 1900-01-01, for one that they do not know. */
const FIRST_BIRTH_DATE = '1902-01-01';

/** A day as YYYYMMDD, which compares as the day does. 0 stands for none. */
export type DayNumber = number;

export function dayNumberOf(day: Day | null): DayNumber {
  return day === null ? 0 : Number(day.slice(0, 4) + day.slice(5, 7) + day.slice(8));
}

export function dayFromNumber(number: DayNumber): Day | null {
  const text = String(number).padStart(8, '0');
  return number === 0 ? null : `${text.slice(0, 4)}-${text.slice(4, 6)}-${text.slice(6)}`;
}

/** For a child born on February 29 it is March 1, the later of the two readings. */
export function twentySixthBirthday(birthDate: Day): Day {
  return dayOf(Number(birthDate.slice(0, 4)) + AGE_LIMIT, Number(birthDate.slice(5, 7)), Number(birthDate.slice(8)));
}

export function lastCoveredDay(birthDate: Day): Day {
  return addDays(twentySixthBirthday(birthDate), EXTENSION_DAYS);
}

export type ChildAge = 'unknown' | 'under' | 'near-limit' | 'over';

/** Tells a child's age against the limit on one day, with no look at the calendar for each child. */
export function ageOn(asOf: Day): (birth: DayNumber) => ChildAge {
  const [first, last] = [dayNumberOf(FIRST_BIRTH_DATE), dayNumberOf(asOf)];
  const overBefore = dayNumberOf(addDays(asOf, -EXTENSION_DAYS));
  const nearUntil = dayNumberOf(addDays(asOf, WARNING_DAYS));
  return (birth) => {
    if (birth < first || birth > last) return 'unknown';
    const birthday = (birth % 10_000 === 229 ? birth - 229 + 301 : birth) + AGE_LIMIT * 10_000;
    return birthday < overBefore ? 'over' : birthday <= nearUntil ? 'near-limit' : 'under';
  };
}
