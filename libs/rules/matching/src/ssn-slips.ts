import { mix } from './hashing';

const THREE_DIGITS = Array.from({ length: 1000 }, (_, number) => String(number).padStart(3, '0'));

export function digitsOf(ssn: number): string {
  return THREE_DIGITS[(ssn / 1_000_000) | 0]! + THREE_DIGITS[((ssn / 1000) | 0) % 1000]! + THREE_DIGITS[ssn % 1000]!;
}

/** How two SSNs differ by one slip. `digit` counts from 1, and is the first of two swapped neighbors. */
export interface Slip {
  kind: 'changed' | 'swapped';
  digit: number;
}

export function slipBetween(a: string, b: string): Slip | null {
  if (a === b || a.length !== b.length) return null;
  let at = 0;
  while (a[at] === b[at]) at++;
  if (a.endsWith(b.slice(at + 1))) return { kind: 'changed', digit: at + 1 };
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && a.endsWith(b.slice(at + 2));
  return swapped ? { kind: 'swapped', digit: at + 1 } : null;
}

/** Two different SSNs share one of these when they are one slip apart, and hardly ever otherwise. */
export function slipKeys(ssn: number): number[] {
  const keys = [];
  for (let place = 1; place < 1e9; place *= 10) {
    const digit = ((ssn / place) | 0) % 10;
    const before = ((ssn / place / 10) | 0) % 10;
    keys.push(mix(ssn - digit * place, place));
    // With the two neighbors in ascending order.
    if (place < 1e8) keys.push(mix(before > digit ? ssn - 9 * place * (before - digit) : ssn, -place));
  }
  return keys;
}
