import fc from 'fast-check';
import { IntMap } from './int-map';
import { KeyIndex } from './key-index';

const key = fc.oneof(fc.integer(), fc.integer({ min: -3, max: 3 }));
const keys = fc.array(key, { maxLength: 300, size: 'max' });
const options = { seed: 2001, numRuns: 50 };

const indexOf = (all: number[]) => new KeyIndex((file) => all.forEach(file));
const rowsUnder = (all: number[], sought: number) => all.flatMap((each, row) => (each === sought ? [row] : []));

it('counts each key, however the map grows', () => {
  const property = fc.property(keys, keys, (added, others) => {
    const map = new IntMap();
    for (const each of added) map.increment(each);
    const asked = [...added, ...others];
    expect(asked.map((each) => map.get(each))).toEqual(asked.map((each) => rowsUnder(added, each).length));
  });
  fc.assert(property, options);
});

it("finds a key's rows in order, unless they are too many", () => {
  const property = fc.property(keys, keys, (filed, others) => {
    const asked = [...filed, ...others];
    const found: number[] = [];
    indexOf(filed).forEachRow(asked, 10, (row) => found.push(row));
    expect(found).toEqual(
      asked.map((each) => rowsUnder(filed, each)).flatMap((rows) => (rows.length > 10 ? [] : rows)),
    );
  });
  fc.assert(property, options);
});

it('visits once each key that two indexes share', () => {
  const property = fc.property(keys, keys, (one, other) => {
    const found: number[][][] = [];
    indexOf(one).forEachShared(indexOf(other), (...both) => found.push(both.map((rows) => [...rows])));
    const shared = [...new Set(one)].filter((each) => other.includes(each));
    expect(found.sort(([a], [b]) => a[0] - b[0])).toEqual(
      shared.map((each) => [rowsUnder(one, each), rowsUnder(other, each)]),
    );
  });
  fc.assert(property, options);
});
