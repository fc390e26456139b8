import { addDays, isDay, type Day } from '@cler/fehb';
import { BadCell, type CellReader } from './column';
import { saysNothing } from './id-cells';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /[T ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([AP]M|Z|UTC|[+-]\d\d:?\d\d)?$/i;
const FORMS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<date>\d\d?)$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<date>\d\d)(\.0+)?$/,
  /^(?<month>\d\d?)[-/](?<date>\d\d?)[-/](?<year>\d{4}|\d\d)$/,
  /^(?<date>\d\d?)[- ]?(?<month>[a-z]{3,9})\.?[- ]?(?<year>\d{4}|\d\d)$/i,
  /^([a-z]+day, )?(?<month>[a-z]{3,9})\.? (?<date>\d\d?)(st|nd|rd|th)?,? (?<year>\d{4})$/i,
];
/** Most days need no look at the calendar, which is the slowest step in reading a row. */
const IN_EVERY_MONTH = /-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])$/;
export const EXCEL_DAY_ZERO = '1899-12-30';
const FIRST_FEHB_YEAR = 1960;
const LAST_SERIAL_DAY = '2099-12-31';

function monthNumber(month: string): string {
  const number = /^\d/.test(month) ? month : MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
  return String(number).padStart(2, '0');
}

function fromSerial(serial: string, notice: (message: string) => void, dayZero: Day): Day | null {
  const day = addDays(dayZero, parseInt(serial, 10));
  if (day < String(FIRST_FEHB_YEAR) || day > LAST_SERIAL_DAY) return null;
  notice('A number was read as an Excel date.');
  return day;
}

function fromWriting(text: string, notice: (message: string) => void): Day | null {
  const { year, month = '', date = '' } = FORMS.find((form) => form.test(text))?.exec(text)?.groups ?? {};
  if (year === undefined) return null;
  if (year.length === 2) notice(`A two-digit year was read as one from ${FIRST_FEHB_YEAR} to ${FIRST_FEHB_YEAR + 99}.`);
  const century = year.length === 4 ? '' : Number(year) < FIRST_FEHB_YEAR % 100 ? '20' : '19';
  const day = `${century}${year}-${monthNumber(month)}-${date.padStart(2, '0')}`;
  return (IN_EVERY_MONTH.test(day) || isDay(day)) && day >= '1900' ? day : null;
}

/** An ISO, US or Excel date. With slashes or dashes the month comes first. Blank or all zeros is null. */
export const dayCell: CellReader<Day | null> = (text, notice, dayZero = EXCEL_DAY_ZERO) => {
  if (saysNothing(text) || /^[0/-]+$/.test(text)) return null;
  const day = /^\d{5}(\.\d+)?$/.test(text)
    ? fromSerial(text, notice, dayZero)
    : fromWriting(text.replace(TIME, ''), notice);
  if (day === null) throw new BadCell('This is no date. Write it as 2026-01-31, or month first as 1/31/2026.');
  return day;
};
