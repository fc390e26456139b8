// The offices and carriers that a block's records concern, as a bit for each party's number and a byte to a character.
// It lets a small office's search pass over the blocks that hold none of its people.

export class PartySet {
  private readonly bits: number[] = [];

  static has(set: string, party: number): boolean {
    return party >> 3 < set.length && (set.charCodeAt(party >> 3) & (1 << (party & 7))) !== 0;
  }

  add(party: number): void {
    while (this.bits.length <= party >> 3) this.bits.push(0);
    this.bits[party >> 3]! |= 1 << (party & 7);
  }

  /** Leaves it empty. */
  take(): string {
    return String.fromCharCode(...this.bits.splice(0));
  }
}
