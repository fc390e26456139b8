import { MOST_KEY_BYTES, type Key } from '../keys';

// The places of an entry's values. The file, party, code and POI are places in the lists of its segment's directory.
export const FILE = 0;
export const LINE = 1;
/** The known office that a carrier's record names, or the carrier that owns a payroll record's code. */
export const OTHER_PARTY = 2;
export const CODE = 3;
export const POI = 4;
export const FLAGS = 5;
export const VALUE_COUNT = 6;

// The flags.
export const REJECTED = 1;
export const HAS_PSEUDO_SSN = 2;
export const KEY_IS_ANNUITANT_SSN = 4;
export const KEY_IS_PSEUDO_SSN = 8;
export const LACKS_SSN = 16;

/** So many bytes of a key make its `head`. */
export const HEAD_BYTES = 6;

/** One key of one record. A quarter has too many for an object each, so readers and writers fill one again and again. */
export class Entry {
  readonly keyBytes = Buffer.alloc(1024);
  keyLength = 0;
  readonly values = new Int32Array(VALUE_COUNT);
  /** The place of its segment among those that are being read. */
  segment = 0;

  get key(): Key {
    return this.keyBytes.toString('latin1', 0, this.keyLength);
  }

  set key(key: Key) {
    this.keyLength = this.keyBytes.write(key, 0, MOST_KEY_BYTES, 'latin1');
  }

  /** Returns whether that changed its key. */
  takeKeyOf({ keyBytes, keyLength }: Entry): boolean {
    const own = this.keyBytes;
    let at = 0;
    while (at < keyLength && own[at] === keyBytes[at]) at++;
    if (at === keyLength && at === this.keyLength) return false;
    for (; at < keyLength; at++) own[at] = keyBytes[at]!;
    this.keyLength = keyLength;
    return true;
  }

  /** The start of its key as one number, which decides most comparisons. */
  get head(): number {
    const { keyBytes, keyLength } = this;
    const word = (keyBytes[0]! << 24) | (keyBytes[1]! << 16) | (keyBytes[2]! << 8) | keyBytes[3]!;
    if (keyLength < 4) return (keyLength === 0 ? 0 : (word & (-1 << (32 - 8 * keyLength))) >>> 0) * 0x10000;
    return (word >>> 0) * 0x10000 + (keyLength > 4 ? keyBytes[4]! << 8 : 0) + (keyLength > 5 ? keyBytes[5]! : 0);
  }

  /** Below 0 where its key comes before the other's. Their bytes up to `from` must be alike. */
  compareKey({ keyBytes, keyLength }: Entry, from = 0): number {
    for (let at = from, end = Math.min(keyLength, this.keyLength); at < end; at++)
      if (this.keyBytes[at] !== keyBytes[at]) return this.keyBytes[at]! - keyBytes[at]!;
    return this.keyLength - keyLength;
  }

  /** Whether `text` stands in the key at that place. */
  keyHas(text: Key, at = 0): boolean {
    if (at + text.length > this.keyLength) return false;
    let same = 0;
    while (same < text.length && this.keyBytes[at + same] === text.charCodeAt(same)) same++;
    return same === text.length;
  }
}
