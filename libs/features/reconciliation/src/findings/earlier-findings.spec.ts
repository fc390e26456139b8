import { EarlierFindings } from './earlier-findings';

/** They all end alike, so each must be told from the others by the rest. */
const token = (mark: number) => Buffer.from([1, mark, ...Array(15).fill(7)]);

function stored(id: number, found: boolean, digest = Buffer.alloc(17)) {
  const head = Buffer.alloc(9);
  head.writeBigInt64BE(BigInt(id));
  head[8] = Number(found);
  return Buffer.concat([head, digest]);
}

it('meets each published finding once, and leaves unmet those with another digest or none', () => {
  const earlier = new EarlierFindings(
    Buffer.concat([
      stored(9_500_000_001, true, token(1)),
      stored(9_500_000_002, true, token(2)),
      stored(9_500_000_003, false, token(3)),
      stored(4, true),
    ]),
  );
  expect([2, 2, 3, 5].map((mark) => earlier.keep(token(mark)))).toEqual([true, false, false, false]);
  expect(earlier.unmetIds()).toEqual([9_500_000_001, 4]);
  expect(earlier.ids()).toEqual(new Set([9_500_000_001, 9_500_000_002, 9_500_000_003, 4]));
});
