import type { Side } from '@cler/fehb';
import type { QuarterFacts } from '../compare';
import { editLine } from '../edit/edit-line';
import type { Fault, Sender } from '../edit/edits';
import type { Place } from '../finding';
import { entryOf, type Entry, type ReadLine } from '../pair/entry';
import type { Source } from '../source';
import type { Excerpt } from './excerpt';
import { LINE, SCAN_WIDTH, type Scan } from './scan';

/** An accepted file that is not superseded. */
export interface FileInForce {
  side: Side;
  submitter: string;
  source: Source;
  scan: Scan;
}

/** A record brought back from its line, with the outcome of tier 1. */
export interface Detail extends ReadLine, Place {
  faults: Fault[];
  entry: Entry;
}

/** One file's stretch of its side's records. */
export interface Part extends FileInForce {
  file: number;
  first: number;
  size: number;
  sender: Sender;
  /** The indexes within the file of the details that `lines` holds. */
  wanted: Int32Array;
  lines: (Excerpt & { bytes: Buffer }) | null;
}

/** The last index whose value is at most `value`. */
function lastAtMost(ascending: Int32Array, value: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** All records of one side, numbered by submitter id, then submission, then line: the order that breaks ties. */
export class SideRecords {
  readonly parts: Part[];
  private readonly firsts: Int32Array;

  constructor(side: Side, files: FileInForce[], { planYear, reference }: QuarterFacts) {
    let next = 0;
    this.parts = files
      .map((each, file) => ({ ...each, file }))
      .filter((each) => each.side === side)
      .sort((a, b) => Number(a.submitter > b.submitter) - Number(a.submitter < b.submitter))
      .map((each) => {
        const size = each.scan.length / SCAN_WIDTH;
        const sender = { side, submitter: each.submitter, planYear, reference };
        return { ...each, first: (next += size) - size, size, sender, wanted: new Int32Array(), lines: null };
      });
    this.firsts = Int32Array.from(this.parts, (part) => part.first);
  }

  placeAt(order: number): Place {
    const { file, scan, first } = this.partAt(order);
    return { file, line: scan[(order - first) * SCAN_WIDTH + LINE]! };
  }

  /** The numbers of the records whose lines were wanted. */
  *wanted(): Generator<number> {
    for (const { first, wanted } of this.parts) for (const index of wanted) yield first + index;
  }

  /** The record's line must have been wanted. Nothing is kept, so memory holds lines and not objects. */
  detailAt(order: number): Detail {
    const { file, side, submitter, sender, scan, first, wanted, lines } = this.partAt(order);
    const held = lastAtMost(wanted, order - first);
    const text = lines!.bytes.toString('utf8', held === 0 ? 0 : lines!.ends[held - 1], lines!.ends[held]);
    const marks = lines!.marks[held]!;
    const { record, faults } = editLine(text, marks, sender);
    const line = scan[(order - first) * SCAN_WIDTH + LINE]!;
    const entry = entryOf({ side, submitter, order, text, marks, record });
    return { side, submitter, order, text, marks, record, file, line, faults, entry };
  }

  private partAt(order: number): Part {
    return this.parts[lastAtMost(this.firsts, order)]!;
  }
}
