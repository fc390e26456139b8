import { firstNotBefore, type Key } from '../keys';
import { Entry } from '../segments/entry';
import { MOST_BLOCKS_AT_ONCE, wantedBlock, type IndexSource, type WantedBlock } from './index-source';
import { SegmentCursor, type EntryFilter } from './segment-cursor';

export interface EntrySelection extends EntryFilter {
  /** False where the block can hold no entry that is kept. */
  wantsBlock?: (segment: number, number: number) => boolean;
}

/** A search often needs only its first few entries, so reading starts small. */
const FIRST_BLOCKS = 2;
const GROWTH = 8;
const AFTER_ALL: Key = '\xff';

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
  const cursors = new Map<number, SegmentCursor>();
  const heap: SegmentCursor[] = [];
  const nextUnread = new Entry();
  let read = 0;
  // Whoever writes between two reads may need the source's connection for it.
  for await (const { wanted, blocks } of batchesOf(source, unread, !afterBlocks)) {
    wanted.forEach(({ segment }, index) => {
      const cursor = cursors.get(segment) ?? new SegmentCursor(segment, selection);
      cursors.set(segment, cursor);
      cursor.addBlock(blocks[index]!, read++);
      if (!cursor.hasEntry && cursor.advance()) heap.push(cursor);
    });
    for (let place = heap.length >> 1; place >= 0; place--) sink(heap, place);
    nextUnread.key = unread[read]?.firstKey ?? AFTER_ALL;
    if (!visitUpTo(nextUnread, heap, visit)) return;
    await afterBlocks?.();
  }
}

/** False where `visit` has had enough. The first cursor of the heap has the first entry. */
function visitUpTo(last: Entry, heap: SegmentCursor[], visit: (entry: Entry) => boolean): boolean {
  const { head } = last;
  while (heap.length > 0) {
    const first = heap[0]!;
    if (first.head >= head && first.entry.compareKey(last) > 0) break;
    if (!visit(first.entry)) return false;
    if (!first.advance()) {
      heap[0] = heap.at(-1)!;
      heap.pop();
    }
    sink(heap, 0);
  }
  return true;
}

function sink(heap: SegmentCursor[], place: number): void {
  if (place >= heap.length) return;
  const cursor = heap[place]!;
  for (let child; (child = 2 * place + 1) < heap.length; place = child) {
    if (child + 1 < heap.length && heap[child + 1]!.isBefore(heap[child]!)) child++;
    if (!heap[child]!.isBefore(cursor)) break;
    heap[place] = heap[child]!;
  }
  heap[place] = cursor;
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
