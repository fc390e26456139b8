import { countOf } from './figures';

/** How many records in error a file may hold: a share ("5%", "0.25%") or a count ("200"). */
export type Threshold = string;

export const DEFAULT_THRESHOLD: Threshold = '5%';

export function isThreshold(text: string): boolean {
  return /^\d{1,9}$/.test(text) || (/^\d{1,3}(\.\d{1,4})?%$/.test(text) && parseFloat(text) <= 100);
}

/** The most records in error with which a file of this many details is still accepted. */
export function errorsAllowed(threshold: Threshold, details: number): number {
  if (!threshold.endsWith('%')) return Number(threshold);
  // Whole parts per million, because 29% of 100 is 28.999… in floating point.
  const perMillion = Math.round(parseFloat(threshold) * 10_000);
  return Math.floor((details * perMillion) / 1_000_000);
}

export function describeThreshold(threshold: Threshold): string {
  return threshold.endsWith('%') ? threshold : countOf(Number(threshold), 'record');
}
