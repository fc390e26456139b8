/** A key of the index, a byte to a character. Its first byte says what kind it is. Keys are part of a stored format. */
export type Key = string;

export const KEY_KINDS = {
  /** Who a record with no usable enrollee SSN is about, as `enrolleeOf` says it. */
  enrollee: 'E',
  /** The folded last name, a space, and the folded first name. */
  name: 'N',
  payrollId: 'P',
  /** A usable SSN of any of the three kinds, in four bytes. */
  ssn: 'S',
} as const;

/** A longer key is cut. */
export const MOST_KEY_BYTES = 255;

export function bytesOf(text: string): Key {
  return /^[ -~]*$/.test(text) ? text : Buffer.from(text).toString('latin1');
}

export function textKey(kind: 'enrollee' | 'name' | 'payrollId', text: string): Key {
  return (KEY_KINDS[kind] + bytesOf(text)).slice(0, MOST_KEY_BYTES);
}

export function ssnKey(ssn: number): Key {
  return KEY_KINDS.ssn + String.fromCharCode(ssn >>> 24, (ssn >>> 16) & 0xff, (ssn >>> 8) & 0xff, ssn & 0xff);
}

/** The place of the first key from `low` on that is not before `key`. */
export function firstNotBefore(ascending: readonly Key[], key: Key, low = 0): number {
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
