import { mix } from '../hashing';

/** A set of pairs of 32-bit numbers, the first never 0. It is asked for every record, where a `Set` costs too much. */
export class PairSet {
  private slots = new Int32Array(64);
  private size = 0;

  has(first: number, second: number): boolean {
    return this.slots[this.slotOf(first, second)] !== 0;
  }

  add(first: number, second: number): void {
    if (8 * ++this.size > this.slots.length) this.grow();
    const slot = this.slotOf(first, second);
    this.slots[slot] = first;
    this.slots[slot + 1] = second;
  }

  private grow(): void {
    const { slots, size } = this;
    this.slots = new Int32Array(4 * slots.length);
    for (let slot = 0; slot < slots.length; slot += 2) if (slots[slot] !== 0) this.add(slots[slot]!, slots[slot + 1]!);
    this.size = size;
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = mix(first, second) & mask;
    while (slots[slot] !== 0 && (slots[slot] !== first || slots[slot + 1] !== second)) slot = (slot + 2) & mask;
    return slot;
  }
}
