import type { LineFields } from './lines/line-fields';

const SLOT_BITS = 12;
const MOST_REMEMBERED = 1 << (SLOT_BITS - 1);

/** Remembers a number for each text of a short field by its bytes, so that a file's few codes become text only once. */
export class FieldNumbers {
  /** A hash table. A slot has a text's two words, and then its number plus 1. */
  private readonly slots = new Int32Array(3 << SLOT_BITS);
  private remembered = 0;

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
    const { slots } = this;
    let at = 3 * (Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> (32 - SLOT_BITS));
    for (; slots[at + 2] !== 0; at = at + 3 === slots.length ? 0 : at + 3)
      if (slots[at] === low && slots[at + 1] === high) return slots[at + 2]! - 1;
    const number = this.numberOf(fields.code(this.field));
    if (this.remembered++ < MOST_REMEMBERED) slots.set([low, high, number + 1], at);
    return number;
  }
}

function firstBytes(word: number, count: number): number {
  return count >= 4 ? word : count <= 0 ? 0 : word & ((1 << (8 * count)) - 1);
}
