import type { LineFields } from './lines/line-fields';

const MOST_REMEMBERED = 10_000;

/** Remembers a number for each text of a short field by its bytes, so that a file's few codes become text only once. */
export class FieldNumbers {
  private readonly known = new Map<number, { low: number; high: number; number: number }>();

  constructor(
    private readonly field: number,
    private readonly numberOf: (code: string) => number,
  ) {}

  /** The field must not lie in the last eight bytes of its line. */
  in(fields: LineFields): number {
    const start = fields.startOf(this.field);
    const size = fields.startOf(this.field + 1) - start;
    if (size > 8) return this.numberOf(fields.code(this.field));
    const low = firstBytes(fields.view.getInt32(start, true), size);
    const high = firstBytes(fields.view.getInt32(start + 4, true), size - 4);
    // Small enough for V8 to keep as an integer.
    const hash = (low ^ Math.imul(high, 0x9e3779b1)) & 0x3fffffff;
    const entry = this.known.get(hash);
    if (entry?.low === low && entry.high === high) return entry.number;
    const number = this.numberOf(fields.code(this.field));
    if (this.known.size < MOST_REMEMBERED) this.known.set(hash, { low, high, number });
    return number;
  }
}

function firstBytes(word: number, count: number): number {
  return count >= 4 ? word : count <= 0 ? 0 : word & ((1 << (8 * count)) - 1);
}
