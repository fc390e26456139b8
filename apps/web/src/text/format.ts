const LOCALE = 'en-US';
const DAY = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeZone: 'UTC' });
const MONEY = new Intl.NumberFormat(LOCALE, { style: 'currency', currency: 'USD' });
const DOLLARS = new Intl.NumberFormat(LOCALE, { style: 'currency', currency: 'USD', maximumFractionDigits: 0 });
const SHARE = new Intl.NumberFormat(LOCALE, { style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 });

export const formatCount = (count: number): string => count.toLocaleString(LOCALE);
export const formatMoney = (cents: number): string => MONEY.format(cents / 100);
export const formatDollars = (cents: number): string => DOLLARS.format(cents / 100);
export const formatShare = (share: number): string => SHARE.format(share);
export const formatQuarter = (quarter: string): string => quarter.replace('Q', ' Q');
export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export const countOfDiscrepancies = (count: number): string => countOf(count, 'discrepancy', 'discrepancies');

/** Takes 2026-12-01 or a record's 20261201. What is no date shows as it was sent. */
export function formatDay(day: string): string {
  const dashed = day.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const date = new Date(dashed);
  return (date.toJSON() as string | null)?.slice(0, 10) === dashed ? DAY.format(date) : day;
}

export function formatInstant(instant: string, timeZone: string): string {
  return new Date(instant).toLocaleString(LOCALE, { dateStyle: 'medium', timeStyle: 'short', timeZone });
}

export function formatDistance(day: string, today: string): string {
  const days = Math.round((Date.parse(day) - Date.parse(today)) / 86_400_000);
  return new Intl.RelativeTimeFormat(LOCALE, { numeric: 'auto' }).format(days, 'day');
}

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${(bytes / 1000 ** power).toFixed(power && 1)} ${['bytes', 'kB', 'MB', 'GB'][power] ?? ''}`;
}

export const formatSsn = (ssn: string): string => ssn.replace(/^(.{3})(.{2})(.{4})$/, '$1-$2-$3');

/** "POI 1001", "POIs 1001, 1002", and for a long list only how many. */
export function formatPois(pois: string[], longest = 3): string {
  if (pois.length === 0 || pois.length > longest) return countOf(pois.length, 'POI');
  return `${pois.length === 1 ? 'POI' : 'POIs'} ${pois.join(', ')}`;
}
