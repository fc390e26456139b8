import { VALUE_COUNT, type Entry } from './entry';

// An entry is a run of words: its values, and then these. The key is filled with zeros to a whole word, and each word
// holds four of its bytes, the first in the highest place, so that words compare as the bytes do.
const KEY_LENGTH = VALUE_COUNT;
const KEY = VALUE_COUNT + 1;

/** Up to this many entries are sorted faster by insertion than by counting. */
const FEW = 48;
const AHEAD = 64;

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

  add({ keyBytes, keyLength, values }: Entry): void {
    if (this.filled + KEY + keyLength + 2 > this.words.length) this.words = grown(this.words);
    if (this.length === this.starts.length) this.starts = grown(this.starts);
    const { words } = this;
    let at = (this.starts[this.length++] = this.filled);
    for (let value = 0; value < VALUE_COUNT; value++) words[at++] = values[value]!;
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
    if (index % AHEAD === 0) this.fetchAhead(index);
    const { words } = this;
    const { keyBytes, values } = entry;
    const start = this.starts[index]!;
    for (let value = 0; value < VALUE_COUNT; value++) values[value] = words[start + value]!;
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

  /** Sorted entries lie all over memory. Reads that come together wait for it once, and not once each. */
  private fetchAhead(from: number): void {
    const { words, starts } = this;
    let sum = 0;
    for (let index = from, to = Math.min(from + AHEAD, this.length); index < to; index++)
      sum ^= words[starts[index]!]! ^ words[starts[index]! + KEY + 1]!;
    // Kept only so that the reads are not optimized away.
    fetched[0] = sum;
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

  /** Sorts entries whose keys are alike before that word. Each long loop is a method, so that V8 compiles it once. */
  private sortByWord(from: number, to: number, word: number): void {
    const differing = this.gatherDigits(from, to, word);
    if (differing !== 0 && to - from <= FEW) this.sortByInsertion(from, to);
    else if (differing !== 0) this.sortByCounting(from, to, differing);
    this.sortRuns(from, to, word);
  }

  /** Returns the bits in which they differ. */
  private gatherDigits(from: number, to: number, word: number): number {
    const { words, starts, digits } = this;
    let differing = 0;
    for (let index = from; index < to; index++) {
      const start = starts[index]!;
      digits[index] = 4 * word < words[start + KEY_LENGTH]! ? words[start + KEY + word]! : 0;
      differing |= digits[index]! ^ digits[from]!;
    }
    return differing;
  }

  private sortRuns(from: number, to: number, word: number): void {
    const { words, starts, digits } = this;
    const nextWord = word + 1;
    for (let first = from, next = from; first < to; first = next) {
      while (next < to && digits[next] === digits[first]) next++;
      if (next - first > 1 && words[starts[first]! + KEY_LENGTH]! >= 4 * nextWord)
        this.sortByWord(first, next, nextWord);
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
  private sortByCounting(from: number, to: number, differing: number): void {
    let { starts, digits, movedStarts, movedDigits } = this;
    for (let shift = 0; shift < 32; shift += 8) {
      if (((differing >>> shift) & 0xff) === 0) continue;
      countPlaces(digits, from, to, shift);
      for (let index = from; index < to; index++) {
        const digit = digits[index]!;
        const place = places[(digit >>> shift) & 0xff]!++;
        movedStarts[place] = starts[index]!;
        movedDigits[place] = digit;
      }
      [starts, movedStarts, digits, movedDigits] = [movedStarts, starts, movedDigits, digits];
    }
    if (starts === this.starts) return;
    for (let index = from; index < to; index++) {
      movedStarts[index] = starts[index]!;
      movedDigits[index] = digits[index]!;
    }
  }
}

const places = new Int32Array(256);
const fetched = new Int32Array(1);

/** Fills `places` with where the first entry of each byte goes. */
function countPlaces(digits: Int32Array, from: number, to: number, shift: number): void {
  places.fill(0);
  for (let index = from; index < to; index++) places[(digits[index]! >>> shift) & 0xff]!++;
  for (let byte = 0, place = from; byte < 256; byte++) {
    const count = places[byte]!;
    places[byte] = place;
    place += count;
  }
}

function grown(numbers: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * numbers.length);
  larger.set(numbers);
  return larger;
}
