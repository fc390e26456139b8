const MOST_REMEMBERED = 10_000;

/** Remembers what a short code means by its bytes, so that a file's few codes become text once and not on every line. */
export class CodeMemo<Meaning> {
  private readonly known = new Map<number, { low: number; high: number; meaning: Meaning }>();

  constructor(private readonly interpret: (code: string) => Meaning) {}

  /** `view` spans the same memory as `bytes`, and the code is not at its very end. */
  at(bytes: Buffer, view: DataView, from: number, to: number): Meaning {
    const size = to - from;
    if (size !== 3 && size !== 8) return this.read(bytes, from, to);
    const low = size === 3 ? view.getInt32(from, true) & 0xffffff : view.getInt32(from, true);
    const high = size === 3 ? 0 : view.getInt32(from + 4, true);
    // Small enough for V8 to keep as an integer.
    const key = (low ^ Math.imul(high, 0x9e3779b1)) & 0x3fffffff;
    const entry = this.known.get(key);
    if (entry?.low === low && entry.high === high) return entry.meaning;
    const meaning = this.read(bytes, from, to);
    if (this.known.size < MOST_REMEMBERED) this.known.set(key, { low, high, meaning });
    return meaning;
  }

  private read(bytes: Buffer, from: number, to: number): Meaning {
    return this.interpret(bytes.toString('utf8', from, to).trim().toUpperCase());
  }
}
