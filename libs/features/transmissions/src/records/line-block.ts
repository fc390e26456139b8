// A block is a run of lines, each its number (4 bytes), its text, and END. In the text, SPACES and a count stand for
// that many spaces, and trailing spaces are left off. Neither marker can occur in a canonical line.
const END = 0x0a;
const SPACES = 0x01;
const SPACE = 0x20;
const FOUR_SPACES = 0x20202020;
const LONGEST_LINE = 1024;

/** Two blocks fill one page of PostgreSQL. */
const FULL = 3850;

export class LineBlock {
  firstLine = 0;
  private readonly bytes = Buffer.alloc(FULL + 2 * LONGEST_LINE);
  private at = 0;

  get isEmpty(): boolean {
    return this.at === 0;
  }

  get isFull(): boolean {
    return this.at >= FULL;
  }

  /** `view` spans the same memory as `source`. */
  add(line: number, source: Uint8Array, view: DataView, from: number, to: number): void {
    const { bytes } = this;
    if (this.at === 0) this.firstLine = line;
    let at = bytes.writeUInt32LE(line, this.at);
    while (from < to) {
      const byte = source[from++]!;
      if (byte !== SPACE) {
        bytes[at++] = byte;
        continue;
      }
      const first = from - 1;
      while (from + 4 <= to && view.getUint32(from, true) === FOUR_SPACES) from += 4;
      while (from < to && source[from] === SPACE) from++;
      if (from === to) break;
      bytes[at++] = SPACES;
      bytes[at++] = from - first;
    }
    bytes[at++] = END;
    this.at = at;
  }

  /** Valid until the next `add`. */
  take(): Buffer {
    const block = this.bytes.subarray(0, this.at);
    this.at = 0;
    return block;
  }
}

export function lineIn(block: Buffer, wanted: number): string | undefined {
  for (let at = 0; at < block.length; at++) {
    const text: number[] | undefined = block.readUInt32LE(at) === wanted ? [] : undefined;
    for (at += 4; block[at] !== END; at++) {
      if (block[at] !== SPACES) text?.push(block[at]!);
      else for (let spaces = block[++at]!; text && spaces > 0; spaces--) text.push(SPACE);
    }
    if (text) return Buffer.from(text).toString();
  }
  return undefined;
}
