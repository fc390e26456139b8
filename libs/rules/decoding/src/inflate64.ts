// Deflate64, which Windows uses for large files and zlib does not read. It is Deflate (RFC 1951) with a window of
// 64 KiB, two more distance codes, and 16 extra bits after the last length code.
import type { ByteReader } from './byte-reader';
import { Damaged } from './unreadable';

const WINDOW = 1 << 16;
const LONGEST_MATCH = WINDOW + 2;
const OUTPUT_PIECE = 1 << 18;
const INPUT_PIECE = 1 << 16;
/** More bytes than the longest block header has. */
const LOOKAHEAD = 1024;
const END_OF_BLOCK = 256;
const BLOCK = { stored: 0, fixed: 1, dynamic: 2 };
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Indexed by the next bits of input. An entry is a symbol times 16, plus the length of its code. */
type Code = Uint16Array;
type BlockCodes = [literals: Code, distances: Code];

function codeOf(lengths: number[]): Code {
  const longest = Math.max(...lengths);
  const table = new Uint16Array(1 << longest);
  for (let length = 1, code = 0; length <= longest; length++, code <<= 1) {
    for (let symbol = -1; (symbol = lengths.indexOf(length, symbol + 1)) >= 0; code++) {
      let reversed = 0;
      for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
      for (let at = reversed; at < table.length; at += 1 << length) table[at] = (symbol << 4) | length;
    }
  }
  return table;
}

const repeated = (length: number, count: number): number[] => new Array<number>(count).fill(length);

const FIXED_CODES: BlockCodes = [
  codeOf([...repeated(8, 144), ...repeated(9, 112), ...repeated(7, 24), ...repeated(8, 8)]),
  codeOf(repeated(5, 32)),
];

class Bits {
  private bytes = Buffer.alloc(0);
  private at = 0;
  private hasEnded = false;

  constructor(private readonly reader: ByteReader) {}

  get isLow(): boolean {
    return !this.hasEnded && this.bytes.length - (this.at >> 3) < LOOKAHEAD;
  }

  async fill(): Promise<void> {
    while (this.isLow) {
      const more = await this.reader.some(INPUT_PIECE);
      this.hasEnded = more.length === 0;
      this.bytes = Buffer.concat([this.bytes.subarray(this.at >> 3), more]);
      this.at &= 7;
    }
  }

  take(count: number): number {
    const value = this.peek() & ((1 << count) - 1);
    this.at += count;
    if (this.at > this.bytes.length * 8) throw new Damaged();
    return value;
  }

  symbol(code: Code): number {
    const entry = code[this.peek() & (code.length - 1)]!;
    if (entry === 0) throw new Damaged();
    this.take(entry & 15);
    return entry >> 4;
  }

  skipToByte(): void {
    this.take(-this.at & 7);
  }

  giveBackRest(): void {
    this.reader.giveBack(this.bytes.subarray((this.at + 7) >> 3));
  }

  private peek(): number {
    const { bytes } = this;
    const byte = this.at >> 3;
    return ((bytes[byte] ?? 0) | ((bytes[byte + 1] ?? 0) << 8) | ((bytes[byte + 2] ?? 0) << 16)) >> (this.at & 7);
  }
}

class Output {
  private readonly bytes = Buffer.alloc(WINDOW + OUTPUT_PIECE + LONGEST_MATCH);
  private start = 0;
  private end = 0;

  get isFull(): boolean {
    return this.end >= WINDOW + OUTPUT_PIECE;
  }

  add(byte: number): void {
    this.bytes[this.end++] = byte;
  }

  repeat(length: number, distance: number): void {
    if (distance > this.end) throw new Damaged();
    for (let left = length; left > 0; left--) this.add(this.bytes[this.end - distance]!);
  }

  /** Keeps the last 64 KiB, which later matches may repeat. */
  take(): Buffer {
    const piece = Buffer.from(this.bytes.subarray(this.start, this.end));
    this.start = this.end = this.bytes.copy(this.bytes, 0, Math.max(this.end - WINDOW, 0), this.end);
    return piece;
  }
}

function readCodes(bits: Bits): BlockCodes {
  const [literals, distances, listed] = [bits.take(5) + 257, bits.take(5) + 1, bits.take(4) + 4];
  const lengthsOfLengths = repeated(0, CODE_LENGTH_ORDER.length);
  for (const symbol of CODE_LENGTH_ORDER.slice(0, listed)) lengthsOfLengths[symbol] = bits.take(3);
  const lengthCode = codeOf(lengthsOfLengths);
  const lengths: number[] = [];
  while (lengths.length < literals + distances) {
    const symbol = bits.symbol(lengthCode);
    if (symbol < 16) lengths.push(symbol);
    else if (symbol === 16) lengths.push(...repeated(lengths.at(-1) ?? 0, 3 + bits.take(2)));
    else lengths.push(...repeated(0, symbol === 17 ? 3 + bits.take(3) : 11 + bits.take(7)));
  }
  return [codeOf(lengths.slice(0, literals)), codeOf(lengths.slice(literals, literals + distances))];
}

function readLength(bits: Bits, code: number): number {
  if (code < 8) return code + 3;
  if (code === 28) return bits.take(16) + 3;
  const extra = (code >> 2) - 1;
  return ((4 + (code & 3)) << extra) + bits.take(extra) + 3;
}

function readDistance(bits: Bits, code: number): number {
  if (code < 4) return code + 1;
  const extra = (code >> 1) - 1;
  return ((2 + (code & 1)) << extra) + bits.take(extra) + 1;
}

/** Reads a block's header. What it gives unpacks one literal or match a call, and is false at the block's end. */
function beginBlock(bits: Bits, output: Output): () => boolean {
  const kind = bits.take(2);
  if (kind === BLOCK.stored) {
    bits.skipToByte();
    let left = bits.take(16);
    if (left + bits.take(16) !== 0xffff) throw new Damaged();
    return () => {
      if (left-- === 0) return false;
      output.add(bits.take(8));
      return true;
    };
  }
  if (kind > BLOCK.dynamic) throw new Damaged();
  const [literals, distances] = kind === BLOCK.fixed ? FIXED_CODES : readCodes(bits);
  return () => {
    const symbol = bits.symbol(literals);
    if (symbol < END_OF_BLOCK) output.add(symbol);
    else if (symbol > END_OF_BLOCK)
      output.repeat(readLength(bits, symbol - END_OF_BLOCK - 1), readDistance(bits, bits.symbol(distances)));
    return symbol !== END_OF_BLOCK;
  };
}

/** Unpacks one Deflate64 stream, and leaves the reader at the byte after it. */
export async function* inflate64(reader: ByteReader): AsyncGenerator<Buffer> {
  const bits = new Bits(reader);
  const output = new Output();
  for (let isLast = false; !isLast;) {
    await bits.fill();
    isLast = bits.take(1) === 1;
    for (const step = beginBlock(bits, output); step();) {
      if (output.isFull) yield output.take();
      if (bits.isLow) await bits.fill();
    }
  }
  bits.giveBackRest();
  yield output.take();
}
