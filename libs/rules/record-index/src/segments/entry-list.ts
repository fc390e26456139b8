import { VALUE_COUNT, type Entry } from './entry';

// An entry is a run of words: its values, and then these. The key is filled with zeros to a whole word, and each word
// holds four of its bytes, the first in the highest place, so that words compare as the bytes do.
const SEGMENT = VALUE_COUNT;
const KEY_LENGTH = VALUE_COUNT + 1;
const KEY = VALUE_COUNT + 2;

/** Up to this many entries are sorted faster by insertion than by counting. */
const FEW = 24;

/** Entries in typed arrays, to be sorted by key. */
export class EntryList {
  length = 0;
  private words = new Int32Array(256);
  private filled = 0;
  /** Where each entry begins in `words`. */
  private starts = new Int32Array(16);
  // While sorting: one word of each entry's key, and room to move both.
  private digits = new Int32Array(0);
  private movedStarts = new Int32Array(0);
  private movedDigits = new Int32Array(0);

  add({ keyBytes, keyLength, values, segment }: Entry): void {
    if (this.filled + KEY + keyLength > this.words.length) this.words = grown(this.words);
    if (this.length === this.starts.length) this.starts = grown(this.starts);
    const { words } = this;
    let at = (this.starts[this.length++] = this.filled);
    for (let value = 0; value < VALUE_COUNT; value++) words[at++] = values[value]!;
    words[at++] = segment;
    words[at++] = keyLength;
    for (let from = 0; from < keyLength; from += 4) {
      const word =
        (keyBytes[from]! << 24) | (keyBytes[from + 1]! << 16) | (keyBytes[from + 2]! << 8) | keyBytes[from + 3]!;
      words[at++] = from + 4 <= keyLength ? word : word & (-1 << (8 * (from + 4 - keyLength)));
    }
    this.filled = at;
  }

  /** Fills `entry` with the one at that place. */
  read(index: number, entry: Entry): Entry {
    const { words } = this;
    const { keyBytes, values } = entry;
    const start = this.starts[index]!;
    for (let value = 0; value < VALUE_COUNT; value++) values[value] = words[start + value]!;
    entry.segment = words[start + SEGMENT]!;
    const keyLength = (entry.keyLength = words[start + KEY_LENGTH]!);
    for (let to = 0, at = start + KEY; to < keyLength;) {
      const word = words[at++]!;
      keyBytes[to++] = word >> 24;
      keyBytes[to++] = word >> 16;
      keyBytes[to++] = word >> 8;
      keyBytes[to++] = word;
    }
    return entry;
  }

  clear(): void {
    this.length = this.filled = 0;
  }

  /** Entries with the same key keep their order. */
  sort(): void {
    if (this.digits.length < this.length) {
      this.digits = new Int32Array(this.starts.length);
      this.movedStarts = new Int32Array(this.starts.length);
      this.movedDigits = new Int32Array(this.starts.length);
    }
    this.sortByWord(0, this.length, 0);
  }

  /** Sorts entries whose keys are alike before that word. */
  private sortByWord(from: number, to: number, word: number): void {
    const { words, starts, digits } = this;
    for (let index = from; index < to; index++) {
      const start = starts[index]!;
      digits[index] = 4 * word < words[start + KEY_LENGTH]! ? words[start + KEY + word]! : 0;
    }
    if (to - from <= FEW) this.sortByInsertion(from, to);
    else this.sortByCounting(from, to);
    for (let first = from, next = from; first < to; first = next) {
      while (next < to && digits[next] === digits[first]) next++;
      const keysGoOn = next - first > 1 && words[starts[first]! + KEY_LENGTH]! >= 4 * (word + 1);
      if (keysGoOn) this.sortByWord(first, next, word + 1);
    }
  }

  private sortByInsertion(from: number, to: number): void {
    const { starts, digits } = this;
    for (let index = from + 1; index < to; index++) {
      const start = starts[index]!;
      const digit = digits[index]!;
      let at = index;
      for (; at > from && digits[at - 1]! >>> 0 > digit >>> 0; at--) {
        starts[at] = starts[at - 1]!;
        digits[at] = digits[at - 1]!;
      }
      starts[at] = start;
      digits[at] = digit;
    }
  }

  /** A radix sort, from the lowest byte up. It skips a byte that is the same in all. */
  private sortByCounting(from: number, to: number): void {
    let { starts, digits, movedStarts, movedDigits } = this;
    let differing = 0;
    for (let index = from; index < to; index++) differing |= digits[index]! ^ digits[from]!;
    for (let shift = 0; shift < 32; shift += 8) {
      if (((differing >>> shift) & 0xff) === 0) continue;
      places.fill(0);
      for (let index = from; index < to; index++) places[(digits[index]! >>> shift) & 0xff]!++;
      for (let byte = 0, place = from; byte < places.length; byte++) {
        const count = places[byte]!;
        places[byte] = place;
        place += count;
      }
      for (let index = from; index < to; index++) {
        const place = places[(digits[index]! >>> shift) & 0xff]!++;
        movedStarts[place] = starts[index]!;
        movedDigits[place] = digits[index]!;
      }
      [starts, movedStarts, digits, movedDigits] = [movedStarts, starts, movedDigits, digits];
    }
    if (starts === this.starts) return;
    this.starts.set(starts.subarray(from, to), from);
    this.digits.set(digits.subarray(from, to), from);
  }
}

const places = new Int32Array(256);

function grown(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}
