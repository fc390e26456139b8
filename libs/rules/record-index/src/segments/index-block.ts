import { BLOCK_BYTES } from '../block-size';
import { MOST_KEY_BYTES, type Key } from '../keys';
import { VarintReader, writeVarint } from '../varint';
import type { Directory, DirectoryLists, SegmentKind } from './directory';
import { FILE, OTHER_PARTY, VALUE_COUNT, type Entry } from './entry';
import { PartySet } from './party-set';

// This is a stored format. A block is a run of entries. An entry begins with a byte that has a bit for each value that is
// not 0, and NEW_KEY unless the key is that of the entry before. A new key is how many bytes it shares with that one, how
// many follow, and those. Then come the values that are not 0.
const NEW_KEY = 0x80;
const MOST_VALUE_BYTES = 5 * VALUE_COUNT;

/** Cuts entries, which come in the order of their keys, into the blocks of one segment. */
export class SegmentWriter {
  private readonly bytes = new Uint8Array(BLOCK_BYTES);
  private at = 0;
  private readonly lastKey = new Uint8Array(MOST_KEY_BYTES);
  private lastKeyLength = 0;
  private readonly firstKeys: Key[] = [];
  private readonly partySet: PartySet | null;
  private readonly partySets: string[] = [];

  /** `onBlock` must be done with the bytes when it returns. Blocks are numbered from 0. */
  constructor(
    kind: SegmentKind,
    private readonly lists: DirectoryLists,
    private readonly onBlock: (number: number, bytes: Uint8Array) => void,
  ) {
    this.partySet = kind === 'names' ? new PartySet() : null;
  }

  add(entry: Entry): void {
    const { bytes } = this;
    const { values } = entry;
    if (this.at + 3 + entry.keyLength + MOST_VALUE_BYTES > BLOCK_BYTES) this.endBlock();
    if (this.at === 0) this.firstKeys.push(entry.key);
    const head = this.at;
    let at = this.writeKey(entry, head + 1);
    let present = at > head + 1 ? NEW_KEY : 0;
    for (let value = 0; value < VALUE_COUNT; value++) {
      if (values[value] === 0) continue;
      present |= 1 << value;
      at = writeVarint(bytes, at, values[value]!);
    }
    bytes[head] = present;
    this.at = at;
    this.partySet?.add(this.lists.senders[values[FILE]!]!);
    this.partySet?.add(values[OTHER_PARTY]!);
  }

  finish(): Directory {
    if (this.at > 0) this.endBlock();
    const { files, parties, codes, pois } = this.lists;
    return {
      firstKeys: this.firstKeys,
      files,
      parties: parties.texts,
      codes: codes.texts,
      pois: pois.texts,
      partySets: this.partySet && this.partySets,
    };
  }

  private writeKey({ keyBytes, keyLength }: Entry, at: number): number {
    const { bytes, lastKey, lastKeyLength } = this;
    let shared = 0;
    while (shared < keyLength && shared < lastKeyLength && keyBytes[shared] === lastKey[shared]) shared++;
    if (shared === keyLength && shared === lastKeyLength) return at;
    bytes[at++] = shared;
    bytes[at++] = keyLength - shared;
    for (; shared < keyLength; shared++) bytes[at++] = lastKey[shared] = keyBytes[shared]!;
    this.lastKeyLength = keyLength;
    return at;
  }

  private endBlock(): void {
    this.onBlock(this.firstKeys.length - 1, this.bytes.subarray(0, this.at));
    if (this.partySet) this.partySets.push(this.partySet.take());
    this.at = this.lastKeyLength = 0;
  }
}

/** Reads a block's entries, one after another, into the same `Entry`. */
export class IndexBlockReader extends VarintReader {
  /** False where the key is that of the entry before. */
  isNewKey = false;

  constructor(
    block: Uint8Array,
    private readonly entry: Entry,
  ) {
    super(block);
  }

  /** False at the end. */
  nextEntry(): boolean {
    if (this.isAtEnd) return false;
    const { bytes, entry } = this;
    const { keyBytes, values } = entry;
    let { at } = this;
    const present = bytes[at++]!;
    this.isNewKey = present >= NEW_KEY;
    if (this.isNewKey) {
      let to = bytes[at++]!;
      const end = (entry.keyLength = to + bytes[at++]!);
      while (to < end) keyBytes[to++] = bytes[at++]!;
    }
    for (let value = 0; value < VALUE_COUNT; value++) {
      let number = 0;
      // `next`, spelled out, since a comparison of two quarters reads fifty million of these.
      if (present & (1 << value))
        for (let shift = 0, byte = 0x80; byte > 0x7f; shift += 7) number |= ((byte = bytes[at++]!) & 0x7f) << shift;
      values[value] = number;
    }
    this.at = at;
    return true;
  }
}
