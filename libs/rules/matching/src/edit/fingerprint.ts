import { isSuffix, LETTERS } from '../name-bytes';

/** A 64-bit hash of all that tier 3 compares, built up in place so that a record costs no allocation. */
export class Fingerprint {
  high = 0;
  low = 0;

  begin(first: number): void {
    this.high = first;
    this.low = 0x2545f491;
    this.add(0, 0);
  }

  /** Each of the two values changes both halves. */
  add(one: number, other: number): void {
    let high = Math.imul(this.high ^ one, 0x9e3779b1);
    high ^= high >>> 15;
    let low = Math.imul((this.low + other) ^ high, 0x85ebca6b);
    low ^= low >>> 13;
    this.high = (high + Math.imul(low, 0xc2b2ae35)) | 0;
    this.low = low;
  }

  /** Adds ASCII text as `foldName` would fold it, and returns whether any letter was left. */
  addName(bytes: Uint8Array, start: number, end: number): boolean {
    let high = 0;
    let low = 0;
    let keptHigh = 0;
    let keptLow = 0;
    let word = 0;
    let any = false;
    for (let at = start; at <= end; at++) {
      const letter = at < end ? LETTERS[bytes[at]!]! : 0;
      if (letter !== 0) {
        high = Math.imul(high ^ letter, 0x01000193);
        low = (Math.imul(low, 0x2c1b3c6d) + letter) | 0;
        word = (word << 8) | letter;
      } else if (word !== 0) {
        if (isSuffix(word)) {
          high = keptHigh;
          low = keptLow;
        } else any = true;
        keptHigh = high;
        keptLow = low;
        word = 0;
      }
    }
    this.add(high, low);
    return any;
  }
}
