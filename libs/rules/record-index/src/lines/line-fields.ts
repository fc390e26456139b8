import type { Side } from '@cler/fehb';
import { byteOffsetOf, DETAIL_LAYOUTS, type DetailBatch, type DetailFieldName } from '@cler/layouts';
import { trimmedEnd } from '@cler/matching';

/** A field's place in its layout, from 0. It is -1 where the layout has no such field. */
export function fieldNumber(side: Side, name: DetailFieldName): number {
  return DETAIL_LAYOUTS[side].fields.findIndex((field) => field.name === name);
}

/** Where the fields lie in one line of a batch. */
export class LineFields {
  bytes: Buffer = Buffer.alloc(0);
  view = new DataView(this.bytes.buffer);
  /** Where the line begins in `bytes`. */
  start = 0;
  /** Whether each of its characters is one byte, so that its fields lie at their positions. */
  isAscii = true;

  /** Of each field, and of the line's end, from the line's start. */
  private offsets: Int32Array;
  private readonly positions: Int32Array;
  private readonly movedOffsets: Int32Array;
  private readonly length: number;

  constructor(side: Side) {
    const { fields, length } = DETAIL_LAYOUTS[side];
    this.offsets = this.positions = Int32Array.of(...fields.map(({ start }) => start - 1), length);
    this.movedOffsets = this.positions.slice();
    this.length = length;
  }

  moveTo(batch: DetailBatch, index: number): void {
    const { bytes } = batch;
    if (bytes !== this.bytes) this.view = new DataView((this.bytes = bytes).buffer, bytes.byteOffset, bytes.length);
    const start = (this.start = batch.starts[index]!);
    this.isAscii = batch.ends[index]! - start === this.length;
    this.offsets = this.isAscii ? this.positions : this.movedOffsets;
    if (this.isAscii) return;
    const { positions, offsets } = this;
    for (let field = 1; field < positions.length; field++) {
      const width = positions[field]! - positions[field - 1]!;
      offsets[field] = byteOffsetOf(bytes, start + offsets[field - 1]!, width + 1) - start;
    }
  }

  startOf(field: number): number {
    return this.start + this.offsets[field]!;
  }

  /** Where its text ends, without the spaces after it. */
  endOf(field: number): number {
    return trimmedEnd(this.view, this.startOf(field), this.startOf(field + 1));
  }

  /** As a code or an id is compared: trimmed, and in upper case. */
  code(field: number): string {
    return this.bytes.toString('utf8', this.startOf(field), this.endOf(field)).trim().toUpperCase();
  }
}
