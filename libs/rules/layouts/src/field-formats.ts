import { compactDay, dayOf, type Cents, type FieldPlace } from '@cler/fehb';
import { readAmount } from './read-line';

/** It fills a date's positions and is no date, as the text that it stands for was not. */
const NO_DATE = '????????';
const NO_DIGIT_BUT_ZERO = /^[0/\- ]*$/;
const DOLLARS = /^([-+(]?) *\$? *(-?)(\d{1,3}(?:,\d{3})+|\d*)(?:\.(\d{0,2})0*)?( *[-+)]| *CR)?$/;
const DATES: Record<string, RegExp | undefined> = {
  MMDDYYYY: /^(?<month>\d\d)(?<date>\d\d)(?<year>\d{4})$/,
  'YYYY-MM-DD': /^(?<year>\d{4})-(?<month>\d\d?)-(?<date>\d\d?)$/,
  'MM/DD/YYYY': /^(?<month>\d\d?)\/ ?(?<date>\d\d?)\/(?<year>\d{4})$/,
};

/** "1,234.5", "$12", "12.00-" and "(12.00)". Null where the text is blank or no whole number of cents. */
export function readDollars(text: string): Cents | null {
  const match = DOLLARS.exec(text);
  if (!match) return null;
  const [, before = '', minus = '', dollars = '', cents = '', after = ''] = match;
  if (dollars + cents === '') return null;
  const size = Number(dollars.replaceAll(',', '')) * 100 + Number(cents.padEnd(2, '0'));
  return /[-(C]/.test(before + minus + after) ? 0 - size : size;
}

export function readNumber(text: string, format: FieldPlace['format']): Cents | null {
  return (format === 'dollars' ? readDollars : readAmount)(text.trim().toUpperCase());
}

function fromDayOfYear(text: string): string {
  if (!/^[1-9]\d{6}$/.test(text)) return NO_DATE;
  const day = compactDay(dayOf(Number(text.slice(0, 4)), 1, Number(text.slice(4))));
  return day.startsWith(text.slice(0, 4)) ? day : NO_DATE;
}

/** As YYYYMMDD, which may still be no date. */
export function readDate(written: string, format: FieldPlace['format'] = 'YYYYMMDD'): string {
  const text = written.trim();
  if (format === 'YYYYMMDD') return text;
  if (NO_DIGIT_BUT_ZERO.test(text)) return '';
  if (format === 'YYYYDDD') return fromDayOfYear(text);
  const { year, month = '', date = '' } = DATES[format]?.exec(text)?.groups ?? {};
  return year ? year + month.padStart(2, '0') + date.padStart(2, '0') : NO_DATE;
}
