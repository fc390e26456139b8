function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return value ^ (value >>> 16);
}

/** Seeded random numbers. Each subject gets a generator of its own, so a person is the same whichever quarter asks for them. */
export class Random {
  private state: number;

  private constructor(private readonly seed: number) {
    this.state = seed;
  }

  static seeded(seed: string | number): Random {
    return Buffer.from(String(seed)).reduce((random, byte) => random.for(byte), new Random(1));
  }

  /** A generator that depends on this one's seed and the subject, but not on what this one has drawn. */
  for(subject: number): Random {
    return new Random(scramble(scramble(this.seed + 0x3c6ef372) ^ subject));
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (scramble(this.state) >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  chance(share: number): boolean {
    return this.fraction() < share;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  /** Favors the front of the list, as sizes and names do in life: the tenth item comes about a seventh as often as the first. */
  pickSkewed<Item>(items: readonly Item[], from = 0): Item {
    return items[from + Math.floor((items.length - from + 1) ** this.fraction()) - 1]!;
  }
}
