import { mix } from '../hashing';

/** Keys for each number in `slots`. */
const MOST_FULL = 0.375;

/** A map of 32-bit numbers outside the heap. A key that is not in it has the value 0, which cannot be set. */
export class IntMap {
  /** Keys and values in turn. */
  private slots: Int32Array;
  private size = 0;

  /** With the number of keys that are expected, it need not grow. */
  constructor(expected = 0) {
    this.slots = new Int32Array(2 ** Math.max(Math.ceil(Math.log2(expected / MOST_FULL)), 4));
  }

  get(key: number): number {
    return this.slots[this.slotOf(key) + 1]!;
  }

  increment(key: number): void {
    this.set(key, this.get(key) + 1);
  }

  set(key: number, value: number): void {
    const slot = this.slotOf(key);
    const isNew = this.slots[slot + 1] === 0;
    this.slots[slot] = key;
    this.slots[slot + 1] = value;
    if (isNew && ++this.size > MOST_FULL * this.slots.length) this.grow();
  }

  private grow(): void {
    const { slots } = this;
    this.slots = new Int32Array(2 * slots.length);
    this.size = 0;
    for (let slot = 0; slot < slots.length; slot += 2)
      if (slots[slot + 1] !== 0) this.set(slots[slot]!, slots[slot + 1]!);
  }

  private slotOf(key: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = mix(key, 0) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & mask;
    return slot;
  }
}
