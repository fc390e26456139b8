import { formatCount } from '@cler/fehb';
import { Unreadable, type Chunks } from '@cler/decoding';
import { FILE_LIMITS } from './limits';
import type { Traits } from './traits';

const [NUL, LF, FORM_FEED, CR, CTRL_Z, SPACE] = [0x00, 0x0a, 0x0c, 0x0d, 0x1a, 0x20];

/** The most lines in one batch. */
export const BATCH_LINES = 2048;
// Small enough to stay in the processor's cache from the copy to the last reader.
const WINDOW = 1 << 18;
const MARGIN = 32;
/** How many characters there are from the space to the tilde. */
const PRINTABLE = 95;

/** The first byte from `at` on that is a control character or beyond ASCII. There must be one. */
function nextUnusual(bytes: Uint8Array, words: Int32Array, at: number): number {
  for (; (at & 3) !== 0; at++) if (((bytes[at]! - SPACE) & 0xff) >= PRINTABLE) return at;
  let word = at >> 2;
  for (; ; word += 4) {
    const a = words[word]!;
    const b = words[word + 1]!;
    const c = words[word + 2]!;
    const d = words[word + 3]!;
    // Taking a space from a byte sets its top bit if it was less, and adding 1 does if it was past the tilde.
    const below = (a - 0x20202020) | (b - 0x20202020) | (c - 0x20202020) | (d - 0x20202020);
    const above = (a + 0x01010101) | (b + 0x01010101) | (c + 0x01010101) | (d + 0x01010101);
    if (((below | above) & 0x80808080) !== 0) break;
  }
  for (at = word << 2; ((bytes[at]! - SPACE) & 0xff) < PRINTABLE;) at++;
  return at;
}

/** Some lines of a file that has been read before. */
export interface Selection {
  /** Line numbers, ascending. Every line that does not start as a detail must be among them. */
  lines: Int32Array;
  /** So many bytes of any other line can be passed over unread. With 0, every line is read. */
  stride: number;
}

/** The buffer of the last file. Megabytes of new ones for each small file would bring on full garbage collections. */
let idleBuffer: Buffer | undefined;

/** Finds lines in place, a batch at a time. Control characters within them become spaces, and empty ones are left out. */
export class LineSplitter {
  /** The lines, and from `spareStart` on, room that is the caller's. */
  readonly bytes: Buffer;
  readonly spareStart = WINDOW + MARGIN;
  readonly starts = new Int32Array(BATCH_LINES);
  readonly ends = new Int32Array(BATCH_LINES);
  readonly lines = new Uint32Array(BATCH_LINES);
  readonly beyondAscii = new Uint8Array(BATCH_LINES);

  private readonly words: Int32Array;
  private filled = 0;
  private position = 0;
  private line = 1;
  private selection: Selection | null = null;
  private selected = 0;
  private released = false;

  constructor(
    spareBytes: number,
    private readonly traits: Traits,
  ) {
    const size = this.spareStart + spareBytes;
    this.bytes = idleBuffer?.length === size ? idleBuffer : Buffer.allocUnsafeSlow(size);
    idleBuffer = undefined;
    this.words = new Int32Array(this.bytes.buffer, this.bytes.byteOffset, this.spareStart >> 2);
  }

  /** Leaves `bytes` to the next splitter. */
  release(): void {
    if (!this.released) idleBuffer = this.bytes;
    this.released = true;
  }

  /** From the next batch on, lines that are not selected may be left out. */
  select(selection: Selection): void {
    if (selection.stride > 0) this.selection = selection;
  }

  /** Yields the number of lines in each batch. */
  async *split(chunks: Chunks): AsyncGenerator<number> {
    try {
      for await (const chunk of chunks) {
        for (let taken = 0; taken < chunk.length;) {
          const copied = chunk.copy(this.bytes, this.filled, taken, taken + WINDOW - this.filled);
          taken += copied;
          this.filled += copied;
          if (this.filled === WINDOW) yield* this.drain(false);
        }
      }
    } catch (error) {
      // What was unpacked before the damage still shows whose file it is.
      if (error instanceof Unreadable) yield* this.drain(false);
      throw error;
    }
    yield* this.drain(true);
  }

  private *drain(last: boolean): Generator<number> {
    for (let count; (count = this.findLines(last)) > 0;) yield count;
    if (this.filled - this.position > FILE_LIMITS.lineBytes)
      throw new Unreadable(
        `Line ${formatCount(this.line)} is longer than ${formatCount(FILE_LIMITS.lineBytes)} bytes, so the file cannot be read. Put one record on each line.`,
      );
    this.bytes.copyWithin(0, this.position, this.filled);
    this.filled -= this.position;
    this.position = 0;
  }

  private findLines(last: boolean): number {
    const { bytes, words, filled, starts, ends, lines, beyondAscii } = this;
    // A CR near the window's end may be the start of a longer ending, so that line waits for more.
    const limit = last ? filled : filled - 3;
    bytes[filled] = LF;
    let count = 0;
    let start = this.passOver(limit);
    let wide = 0;
    let lineFeeds = false;
    for (let at = start; count < BATCH_LINES && start < filled;) {
      at = nextUnusual(bytes, words, at);
      const byte = bytes[at]!;
      if (byte === LF || byte === CR) {
        if (at > limit || at - start > FILE_LIMITS.lineBytes) break;
        if (at > start) {
          starts[count] = start;
          ends[count] = at;
          lines[count] = this.line;
          beyondAscii[count++] = wide;
        }
        if (byte === LF && at < filled) lineFeeds = true;
        this.line++;
        this.position = start = at = Math.min(byte === LF ? at + 1 : this.pastCarriageReturn(at), filled);
        wide = 0;
        if (this.selection) start = at = this.passOver(limit);
      } else if (byte >= 0x80) {
        wide = 1;
        at++;
      } else if (byte === FORM_FEED && at === start) start = ++at;
      else at = this.blankOut(at);
    }
    if (lineFeeds) this.traits.add('lf');
    return count;
  }

  /** Moves on to the next selected line, as far as the lines before it end plainly. Returns the new position. */
  private passOver(limit: number): number {
    if (!this.selection) return this.position;
    const { lines, stride } = this.selection;
    const { bytes } = this;
    let { position, line } = this;
    while (this.selected < lines.length && lines[this.selected]! < line) this.selected++;
    for (const wanted = lines[this.selected] ?? line; line < wanted; line++) {
      let end = position + stride;
      while (end < limit && bytes[end] !== LF && bytes[end] !== CR) end = nextUnusual(bytes, this.words, end + 1);
      if (end >= limit) break;
      position = bytes[end] === LF ? end + 1 : this.pastCarriageReturn(end);
    }
    this.line = line;
    return (this.position = position);
  }

  private pastCarriageReturn(at: number): number {
    const { bytes, filled } = this;
    // A transfer in text mode turns CRLF into CR CR LF.
    const feed = bytes[at + 1] === CR ? at + 2 : at + 1;
    const isPair = feed < filled && bytes[feed] === LF;
    this.traits.add(isPair ? 'crlf' : 'cr');
    return isPair ? feed + 1 : at + 1;
  }

  private blankOut(at: number): number {
    const { bytes } = this;
    const byte = bytes[at];
    if (byte === NUL) this.traits.add('nul');
    if (byte === CTRL_Z) this.traits.add('ctrlZ');
    while (bytes[at] === byte) bytes[at++] = SPACE;
    return at;
  }
}
