import { firstNotBefore, type Key } from '../keys';
import { Entry } from '../segments/entry';
import { EntryList } from '../segments/entry-list';
import { IndexBlockReader } from '../segments/index-block';
import { MOST_BLOCKS_AT_ONCE, wantedBlock, type IndexSource, type WantedBlock } from './index-source';

export interface EntrySelection {
  prefix: Key;
  /** False where the block can hold no entry that is kept. */
  wantsBlock?: (segment: number, number: number) => boolean;
  /** Looks at the key alone, so it is asked only when the key changes. */
  wantsKey?: (entry: Entry) => boolean;
  /** It may change the entry's values. */
  keeps: (entry: Entry) => boolean;
}

/** A search often needs only its first few entries, so reading starts small. */
const FIRST_BLOCKS = 3;
const GROWTH = 8;

/**
 * Visits the selected entries of all segments in the order of their keys, until `visit` returns false. Blocks are read
 * in the order of their first keys, so an entry's turn has come once the next unread block does not begin before it.
 */
export async function visitInOrder(
  source: IndexSource,
  selection: EntrySelection,
  visit: (entry: Entry) => boolean,
  afterBlocks?: () => Promise<void>,
): Promise<void> {
  const unread = blocksOf(source, selection);
  const entry = new Entry();
  let [entries, waiting] = [new EntryList(), new EntryList()];
  let read = 0;
  // Whoever writes between two reads may need the source's connection for it.
  for await (const { wanted, blocks } of batchesOf(source, unread, !afterBlocks)) {
    read += wanted.length;
    wanted.forEach(({ segment }, index) => {
      entry.segment = segment;
      select(blocks[index]!, entry, selection, entries);
    });
    entries.sort();
    const due = read < unread.length ? countUpTo(unread[read]!.firstKey, entries, entry) : entries.length;
    for (let index = 0; index < due; index++) if (!visit(entries.read(index, entry))) return;
    for (let index = due; index < entries.length; index++) waiting.add(entries.read(index, entry));
    entries.clear();
    [entries, waiting] = [waiting, entries];
    await afterBlocks?.();
  }
}

/** With `readsAhead`, a long read fetches its next batch while the one before is at work. */
async function* batchesOf(
  source: IndexSource,
  unread: WantedBlock[],
  readsAhead: boolean,
): AsyncGenerator<{ wanted: WantedBlock[]; blocks: Uint8Array[] }> {
  let ahead: Promise<Uint8Array[]> | undefined;
  try {
    for (let at = 0, count = FIRST_BLOCKS; at < unread.length; count = Math.min(GROWTH * count, MOST_BLOCKS_AT_ONCE)) {
      const wanted = unread.slice(at, (at += count));
      const reading = ahead ?? source.readBlocks(wanted);
      const goesOn = readsAhead && count === MOST_BLOCKS_AT_ONCE && at < unread.length;
      ahead = goesOn ? source.readBlocks(unread.slice(at, at + count)) : undefined;
      // Its failure counts only if its turn comes.
      ahead?.catch(() => undefined);
      yield { wanted, blocks: await reading };
    }
  } finally {
    await Promise.allSettled([ahead]);
  }
}

function blocksOf(source: IndexSource, { prefix, wantsBlock }: EntrySelection): WantedBlock[] {
  const blocks: WantedBlock[] = [];
  source.segments.forEach(({ directory: { firstKeys } }, segment) => {
    const first = firstNotBefore(firstKeys, prefix);
    for (let number = Math.max(first - 1, 0); number < firstKeys.length; number++) {
      if (number >= first && !firstKeys[number]!.startsWith(prefix)) break;
      if (wantsBlock?.(segment, number) ?? true) blocks.push(wantedBlock(source, segment, number));
    }
  });
  return blocks.sort((a, b) => Number(a.firstKey > b.firstKey) - Number(a.firstKey < b.firstKey));
}

function select(block: Uint8Array, entry: Entry, { prefix, wantsKey, keeps }: EntrySelection, into: EntryList): void {
  const reader = new IndexBlockReader(block, entry);
  for (let isWanted = false; reader.nextEntry();) {
    if (reader.isNewKey) isWanted = entry.keyHas(prefix) && (wantsKey?.(entry) ?? true);
    if (isWanted && keeps(entry)) into.add(entry);
  }
}

/** How many of the sorted entries have a key that is not after `key`. */
function countUpTo(key: Key, entries: EntryList, entry: Entry): number {
  let low = 0;
  for (let high = entries.length; low < high;) {
    const middle = (low + high) >> 1;
    if (entries.read(middle, entry).key <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}
