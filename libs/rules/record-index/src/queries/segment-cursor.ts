import type { Key } from '../keys';
import { Entry, HEAD_BYTES } from '../segments/entry';
import { IndexBlockReader } from '../segments/index-block';

export interface EntryFilter {
  prefix: Key;
  /** Looks at the key alone, so it is asked only when the key changes. */
  wantsKey?: (entry: Entry) => boolean;
  /** It may change the entry's values. */
  keeps: (entry: Entry) => boolean;
}

/** Goes through the wanted entries in those blocks of a segment that have been read so far. */
export class SegmentCursor {
  readonly entry = new Entry();
  /** Whether `entry` has yet to be visited. */
  hasEntry = false;
  /** Of `entry`. */
  head = NaN;
  /** The place of its block among those of all segments. */
  private turn = 0;
  private isWanted = false;
  private reader = new IndexBlockReader(new Uint8Array(0), this.entry);
  private readonly waiting: { bytes: Uint8Array; turn: number }[] = [];

  constructor(
    segment: number,
    private readonly filter: EntryFilter,
  ) {
    this.entry.segment = segment;
  }

  addBlock(bytes: Uint8Array, turn: number): void {
    this.waiting.push({ bytes, turn });
  }

  /** False once its blocks are used up. */
  advance(): boolean {
    while (!(this.hasEntry = this.advanceInBlock())) {
      const block = this.waiting.shift();
      if (!block) return false;
      this.reader = new IndexBlockReader(block.bytes, this.entry);
      this.turn = block.turn;
    }
    return true;
  }

  /** Entries with the same key come in the order of their blocks. */
  isBefore(other: SegmentCursor): boolean {
    if (this.head !== other.head) return this.head < other.head;
    return (this.entry.compareKey(other.entry, HEAD_BYTES) || this.turn - other.turn) < 0;
  }

  private advanceInBlock(): boolean {
    const { reader, entry } = this;
    const { prefix, wantsKey, keeps } = this.filter;
    while (reader.nextEntry()) {
      if (reader.isNewKey) this.isWanted = entry.keyHas(prefix) && (wantsKey?.(entry) ?? true);
      if (!this.isWanted || !keeps(entry)) continue;
      this.head = entry.head;
      return true;
    }
    return false;
  }
}
