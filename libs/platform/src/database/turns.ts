/** Lets so many go at once, and the others in the order in which they came. */
export class Turns {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async take(): Promise<void> {
    if (--this.free < 0) await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  giveBack(): void {
    this.free++;
    this.waiting.shift()?.();
  }
}
