import type { Key } from '../keys';
import type { Segment } from '../segments/directory';

export interface BlockAddress {
  segmentId: string;
  number: number;
}

/** Segments of one kind, and the way to their blocks. */
export interface IndexSource {
  segments: readonly Segment[];
  /** The transmissions that are no longer in force, though a segment may still hold their entries. */
  superseded: ReadonlySet<number>;
  /** Gives every block, in the order asked, or throws. */
  readBlocks: (addresses: BlockAddress[]) => Promise<Uint8Array[]>;
}

export interface WantedBlock extends BlockAddress {
  /** The place of its segment in the source. */
  segment: number;
  firstKey: Key;
}

/** So many blocks are read in one go, which bounds both memory and the time between two turns of the event loop. */
export const MOST_BLOCKS_AT_ONCE = 256;

export function wantedBlock({ segments }: IndexSource, segment: number, number: number): WantedBlock {
  const { id, directory } = segments[segment]!;
  return { segment, segmentId: id, number, firstKey: directory.firstKeys[number]! };
}
