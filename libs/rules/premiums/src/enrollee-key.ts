import { createHash } from 'node:crypto';

/** An enrollee as a number that fits a typed column. It is their SSN in clear, where they have one. */
export type EnrolleeKey = number;

/** The key of a record that does not show whose it is. */
export const NOBODY: EnrolleeKey = 0;
/** Keys below this are SSNs. */
export const FIRST_HASHED_KEY = 2 ** 30;

const BY_SSN = 'ssn:';

/** Takes what `enrolleeOf` gives. */
export function enrolleeKey(enrollee: string | null): EnrolleeKey {
  if (enrollee === null) return NOBODY;
  if (enrollee.startsWith(BY_SSN)) return Number(enrollee.slice(BY_SSN.length));
  const first52Bits = createHash('sha256').update(enrollee).digest().readBigUInt64BE() >> 12n;
  return FIRST_HASHED_KEY + Number(first52Bits);
}

/** Where a key is among ascending keys, or -1. */
export function indexOfKey(keys: Float64Array, key: EnrolleeKey): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return keys[low] === key ? low : -1;
}
