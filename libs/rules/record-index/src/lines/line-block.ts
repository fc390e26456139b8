import type { EnrollmentRecord, Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, readDetail, type DetailBatch } from '@cler/layouts';
import { BLOCK_BYTES } from '../block-size';
import { VarintReader, writeVarint } from '../varint';
import { LineFields } from './line-fields';

// This is a stored format. A block is a run of lines. A line is the step from the line number before it, a bit for each
// field that is written, and those fields; the others are as on the line before. A field is its size times 4 plus how many groups of four
// digits it begins with (at most 3), then those groups in two bytes each, then the rest of its text.

const MOST_GROUPS = 3;
const MOST_LINE_BYTES = 1024;
const ZEROS = 0x30303030;

/** Consecutive records of a file. They are sealed together, because a cipher costs more to set up than to use. */
export interface LineBlock {
  firstLine: number;
  bytes: Uint8Array;
}

function areDigits(word: number): boolean {
  // Adding 6 carries out of the low half of exactly those bytes that are past 9.
  return (word & 0xf0f0f0f0) === ZEROS && ((word + 0x06060606) & 0xf0f0f0f0) === ZEROS;
}

const NONE = -1;

export class LineBlockWriter {
  private readonly bytes = new Uint8Array(BLOCK_BYTES + MOST_LINE_BYTES);
  private readonly view = new DataView(this.bytes.buffer);
  private at = 0;
  private firstLine = 0;
  private lastLine = 0;
  private readonly fields: LineFields;
  private readonly fieldCount: number;
  /** The field at each position of a line. */
  private readonly fieldAt: Uint8Array;

  /** `onBlock` must be done with the bytes when it returns. */
  constructor(
    side: Side,
    private readonly onBlock: (block: LineBlock) => void,
  ) {
    const { fields } = DETAIL_LAYOUTS[side];
    this.fields = new LineFields(side);
    this.fieldCount = fields.length;
    this.fieldAt = Uint8Array.from(fields.flatMap(({ length }, field) => Array<number>(length).fill(field)));
  }

  add(batch: DetailBatch): void {
    const { fields } = this;
    for (let index = 0, before = NONE; index < batch.count; index++) {
      const line = batch.lines[index]!;
      fields.moveTo(batch, index);
      let end = this.write(line, fields.isAscii ? before : NONE);
      if (end > BLOCK_BYTES) {
        this.finish();
        end = this.write(line, NONE);
      }
      this.at = end;
      this.lastLine = line;
      before = fields.isAscii ? fields.start : NONE;
    }
  }

  finish(): void {
    if (this.at > 0) this.onBlock({ firstLine: this.firstLine, bytes: this.bytes.subarray(0, this.at) });
    this.at = this.lastLine = 0;
  }

  /** `before` is where the line before it begins in the batch. With NONE, every field is written. */
  private write(line: number, before: number): number {
    const { bytes, fields, fieldAt } = this;
    if (this.at === 0) this.firstLine = line;
    const changesAt = writeVarint(bytes, this.at, line - this.lastLine);
    let at = changesAt + 3;
    let changes = 0;
    for (let field = 0; field < this.fieldCount; field++) {
      if (before !== NONE) {
        const position = firstDifference(
          fields.view,
          fields.start,
          before,
          fields.startOf(field) - fields.start,
          fieldAt.length,
        );
        if (position === fieldAt.length) break;
        field = fieldAt[position]!;
      }
      at = this.writeField(field, at);
      changes |= 1 << field;
    }
    this.view.setUint16(changesAt, changes, true);
    bytes[changesAt + 2] = changes >> 16;
    return at;
  }

  private writeField(field: number, at: number): number {
    const { bytes, view, fields } = this;
    const source = fields.view;
    let from = fields.startOf(field);
    const to = fields.endOf(field);
    const head = at;
    at = writeVarint(bytes, at, 4 * (to - from));
    for (let groups = 0; groups < MOST_GROUPS && from + 4 <= to; groups++, from += 4, at += 2) {
      const word = source.getInt32(from, true);
      if (!areDigits(word)) break;
      view.setUint16(at, (word & 0x0f0f) | ((word >> 12) & 0xf0f0), true);
      bytes[head]!++;
    }
    for (; from + 4 <= to; from += 4, at += 4) view.setInt32(at, source.getInt32(from, true), true);
    while (from < to) bytes[at++] = source.getUint8(from++);
    return at;
  }
}

/** The first position from `from` on at which two lines differ, or else their length. */
function firstDifference(view: DataView, one: number, other: number, from: number, length: number): number {
  for (; from + 4 <= length; from += 4) {
    const difference = view.getInt32(one + from) ^ view.getInt32(other + from);
    if (difference !== 0) return from + (Math.clz32(difference) >> 3);
  }
  while (from < length && view.getUint8(one + from) === view.getUint8(other + from)) from++;
  return from;
}

/** The records on the wanted lines, which ascend. A line that the block lacks is left out. */
export function recordsIn(block: Uint8Array, side: Side, wanted: readonly number[]): Map<number, EnrollmentRecord> {
  const records = new Map<number, EnrollmentRecord>();
  const reader = new VarintReader(block);
  const written = new Int32Array(DETAIL_LAYOUTS[side].fields.length);
  for (let line = 0, next = 0; next < wanted.length && !reader.isAtEnd;) {
    line += reader.next();
    let changes = block[reader.at++]! | (block[reader.at++]! << 8) | (block[reader.at++]! << 16);
    for (; changes !== 0; changes &= changes - 1) {
      written[31 - Math.clz32(changes & -changes)] = reader.at;
      const head = reader.next();
      reader.at += (head >> 2) - 2 * (head & 3);
    }
    while (next < wanted.length && wanted[next]! <= line)
      if (wanted[next++] === line) records.set(line, readDetail(side, lineOf(block, side, written)));
  }
  return records;
}

const text = Buffer.alloc(MOST_LINE_BYTES);

function lineOf(block: Uint8Array, side: Side, written: Int32Array): string {
  const reader = new VarintReader(block);
  let at = 0;
  text.fill(' ');
  DETAIL_LAYOUTS[side].fields.forEach(({ length }, field) => {
    reader.at = written[field]!;
    const head = reader.next();
    const end = at + (head >> 2);
    let next = at + length;
    for (let groups = head & 3; groups > 0; groups--) {
      const digits = block[reader.at++]! | (block[reader.at++]! << 8);
      at = text.writeInt32LE(ZEROS | (digits & 0x0f0f) | ((digits & 0xf0f0) << 12), at);
    }
    // A field's length counts characters, and the later bytes of a character begin with the bits 10.
    while (at < end) if (((text[at++] = block[reader.at++]!) & 0xc0) === 0x80) next++;
    at = next;
  });
  return text.toString('utf8', 0, at);
}
