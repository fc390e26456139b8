import { DirectoryLists } from '../segments/directory';
import { Entry } from '../segments/entry';
import { SegmentWriter } from '../segments/index-block';
import type { IndexSource } from './index-source';
import { visitInOrder } from './sorted-entries';

const SEGMENTS = 900;
const KEYS = Array.from({ length: 2 * SEGMENTS }, (_, number) => String(number).padStart(4, '0'));

/** Each segment is one block, with an early key and a late one. The read that asks for `lost` fails. */
function manyBlocks(lost?: number): IndexSource {
  const blocks: Uint8Array[] = [];
  const segments = KEYS.slice(0, SEGMENTS).map((first, number) => {
    const writer = new SegmentWriter('ids', new DirectoryLists(), (_, bytes) => blocks.push(bytes.slice()));
    for (const key of [first, KEYS.at(-1 - number)!]) writer.add(Object.assign(new Entry(), { key }));
    return { id: String(number), directory: writer.finish() };
  });
  const blockOf = (number: number) => (number === lost ? Promise.reject(new Error('lost')) : blocks[number]!);
  return {
    segments,
    superseded: new Set(),
    readBlocks: (addresses) => Promise.all(addresses.map(async ({ segmentId }) => blockOf(Number(segmentId)))),
  };
}

async function keysOf(source: IndexSource, most = Infinity): Promise<string[]> {
  const keys: string[] = [];
  await visitInOrder(source, { prefix: '', keeps: () => true }, ({ key }) => keys.push(key) < most);
  return keys;
}

it('gives every key once and in order, also where it reads ahead', async () => {
  expect(await keysOf(manyBlocks())).toEqual(KEYS);
});

it('fails for a block that it read ahead only if it gets that far', async () => {
  await expect(keysOf(manyBlocks(600))).rejects.toThrow('lost');
  expect(await keysOf(manyBlocks(600), 400)).toEqual(KEYS.slice(0, 400));
});
