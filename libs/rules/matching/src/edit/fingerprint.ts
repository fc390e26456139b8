import { isSuffix, LETTERS } from '../name-bytes';

/** A 64-bit hash of all that tier 3 compares, built up in place so that a record costs no allocation. */
export class Fingerprint {
  high = 0;
  low = 0;

  begin(): void {
    this.high = 0x1b873593;
    this.low = 0x2545f491;
  }

  add(value: number): void {
    const high = Math.imul(this.high ^ value, 0x9e3779b1);
    const low = Math.imul((this.low + value) | 0, 0x85ebca6b);
    this.high = high ^ (high >>> 15);
    this.low = low ^ (low >>> 13);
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
    this.add(high);
    this.add(low);
    return any;
  }
}
