import { FIRST_HASHED_KEY } from './enrollee-key';

const DIGIT_BITS = 10;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;
const SSN_BITS = Math.log2(FIRST_HASHED_KEY);

/** One pass of a radix sort over pairs of SSN and row. */
function distribute(from: Int32Array, to: Int32Array, shift: number): void {
  const next = new Int32Array(DIGIT_MASK + 2);
  for (let at = 0; at < from.length; at += 2) next[((from[at]! >> shift) & DIGIT_MASK) + 1]!++;
  for (let digit = 1; digit < next.length; digit++) next[digit]! += next[digit - 1]!;
  for (let at = 0; at < from.length; at += 2) {
    const place = 2 * next[(from[at]! >> shift) & DIGIT_MASK]!++;
    to[place] = from[at]!;
    to[place + 1] = from[at + 1]!;
  }
}

/** The rows in the order of their keys. Rows with one key keep their order. */
export function inKeyOrder(keys: Float64Array): Int32Array {
  const hashed: number[] = [];
  let pairs = new Int32Array(2 * keys.length);
  let filled = 0;
  for (let row = 0; row < keys.length; row++) {
    if (keys[row]! >= FIRST_HASHED_KEY) hashed.push(row);
    else {
      pairs[filled++] = keys[row]!;
      pairs[filled++] = row;
    }
  }
  pairs = pairs.subarray(0, filled);
  let spare = new Int32Array(filled);
  for (let shift = 0; shift < SSN_BITS; shift += DIGIT_BITS) {
    distribute(pairs, spare, shift);
    [pairs, spare] = [spare, pairs];
  }
  const order = new Int32Array(keys.length);
  for (let at = 0; at < filled; at += 2) order[at >> 1] = pairs[at + 1]!;
  hashed.sort((a, b) => keys[a]! - keys[b]!);
  order.set(hashed, filled / 2);
  return order;
}
