import { endianness } from 'node:os';
import { IntList } from './int-list';

// An entry is sorted as one 64-bit number, whose upper half is the key.
const [ROW, KEY] = endianness() === 'LE' ? [0, 1] : [1, 0];

const MOST_KEY = 0x7fffffff;

/** Spreads keys evenly, and keeps different ones apart. */
const spread = (key: number): number => Math.imul(key, 0x9e3779b1);

/** Adds a row under a 32-bit key. */
export type AddRow = (key: number, row: number) => void;

/** Rows by key, in about ten bytes an entry and outside the heap. A key's rows ascend. */
export class KeyIndex {
  readonly size: number;
  private readonly entries: Int32Array;
  /** For each value of a key's first bits, where its entries start. */
  private readonly starts: Int32Array;
  private readonly shift: number;

  constructor(fill: (add: AddRow) => void) {
    const list = new IntList();
    fill((key, row) => {
      list.push(ROW === 0 ? row : spread(key));
      list.push(ROW === 0 ? spread(key) : row);
    });
    const { buffer } = list.view();
    const size = (this.size = list.length / 2);
    new BigInt64Array(buffer, 0, size).sort();
    const entries = (this.entries = new Int32Array(buffer, 0, 2 * size));

    const shift = (this.shift = Math.min(Math.clz32(size) + 2, 31));
    const starts = (this.starts = new Int32Array(2 ** (32 - shift) + 1));
    for (let at = 0; at < size; at++) starts[this.firstBitsOf(entries[2 * at + KEY]!) + 1]!++;
    for (let bits = 1; bits < starts.length; bits++) starts[bits]! += starts[bits - 1]!;
  }

  has(key: number): boolean {
    return this.holds(this.firstOf(spread(key)), spread(key));
  }

  /** Visits the rows under each key that has no more than `most`. */
  forEachRow(keys: number[], most: number, visit: (row: number) => void): void {
    const { starts, entries } = this;
    // Asked for all at once, the waits for memory overlap.
    const nearest = keys.map((key) => entries[2 * starts[this.firstBitsOf(spread(key))]! + KEY] ?? MOST_KEY);
    for (let index = 0; index < keys.length; index++) {
      const sought = spread(keys[index]!);
      if (nearest[index]! > sought) continue;
      const first = this.firstOf(sought);
      if (this.holds(first + most, sought)) continue;
      for (let at = first; this.holds(at, sought); at++) visit(entries[2 * at + ROW]!);
    }
  }

  /** For each key that both have, visits its rows here and there. */
  forEachShared(other: KeyIndex, visit: (rows: Int32Array, otherRows: Int32Array) => void): void {
    for (let at = 0; at < this.size;) {
      const sought = this.entries[2 * at + KEY]!;
      const rows = this.rowsFrom(at, sought);
      const otherRows = other.rowsFrom(other.firstOf(sought), sought);
      if (otherRows.length > 0) visit(rows, otherRows);
      at += rows.length;
    }
  }

  private holds(at: number, sought: number): boolean {
    return at < this.size && this.entries[2 * at + KEY] === sought;
  }

  /** They ascend from 0 as the signed keys do. */
  private firstBitsOf(sought: number): number {
    return (sought ^ (1 << 31)) >>> this.shift;
  }

  /** Where a spread key's entries start, or would. */
  private firstOf(sought: number): number {
    const bits = this.firstBitsOf(sought);
    let low = this.starts[bits]!;
    for (let high = this.starts[bits + 1]!; low < high;) {
      const middle = (low + high) >> 1;
      if (this.entries[2 * middle + KEY]! < sought) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private rowsFrom(first: number, sought: number): Int32Array {
    let end = first;
    while (this.holds(end, sought)) end++;
    const rows = new Int32Array(end - first);
    for (let at = first; at < end; at++) rows[at - first] = this.entries[2 * at + ROW]!;
    return rows;
  }
}
