/** A growing list of 32-bit numbers outside the heap. */
export class IntList {
  length = 0;
  private items = new Int32Array(16);

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  /** The list as it stands, without a copy. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
