import type { Chunks } from '@cler/decoding';
import type { SheetRow } from '../sheet';
import { columnOf, COLUMNS_READ, rowOf } from './address';
import { wholeTagsOf } from './xml';

const MERGE = /<(?:\w+:)?mergeCell\s[^<>]*?\bref=["']([A-Z]{1,3}\d{1,8}):([A-Z]{1,3}\d{1,8})/g;

export interface MergedRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/**
 * A sheet lists its merged ranges after its rows, so they need a pass of their own. That pass only searches the text,
 * which is ten times as fast as parsing it. It stops after one more than `most`.
 */
export async function readMergedRanges(part: Chunks, most: number): Promise<MergedRange[]> {
  const ranges: MergedRange[] = [];
  for await (const xml of wholeTagsOf(part)) {
    if (!xml.includes('mergeCell')) continue;
    for (const [, from = '', to = ''] of xml.matchAll(MERGE)) {
      const right = Math.min(columnOf(to), COLUMNS_READ - 1);
      if (ranges.push({ top: rowOf(from), bottom: rowOf(to), left: columnOf(from), right }) > most) return ranges;
    }
  }
  return ranges.sort((a, b) => a.top - b.top);
}

/** Gives each row the values that are merged down into it. The rows must come in order. */
export class MergedCells {
  private next = 0;
  /** The ranges that reach the current row, by their first column. */
  private readonly current = new Map<number, { range: MergedRange; text: string }>();

  constructor(private readonly ranges: MergedRange[]) {}

  fill(row: SheetRow): void {
    for (let range; (range = this.ranges[this.next]) && range.top <= row.number; this.next++) {
      const text = range.top === row.number ? row.cells[range.left] : '';
      if (text) this.current.set(range.left, { range, text });
    }
    if (this.current.size === 0) return;
    for (const { range, text } of this.current.values()) {
      if (range.bottom < row.number) this.current.delete(range.left);
      else this.cover(row, range, text);
    }
  }

  private cover(row: SheetRow, { top, left, right }: MergedRange, text: string): void {
    while (row.cells.length <= left) row.cells.push('');
    // A covered cell may keep an old value, which nobody sees.
    row.cells.fill('', left, right + 1)[left] = text;
    if (row.number > top) (row.marks ??= new Map()).set(left, 'merged');
    if (right > left) (row.spans ??= new Map()).set(left, right);
  }
}
