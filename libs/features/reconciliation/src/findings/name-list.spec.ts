import fc from 'fast-check';
import { linesOf } from './name-entries';
import { NameList } from './name-list';

const name = fc.string({ unit: fc.constantFrom(...'ABE Я李'), maxLength: 9 });
const people = fc.array(fc.record({ payroll: name, carrier: name, lastFours: fc.stringMatching(/^[01]{4}$/) }), {
  minLength: 1,
  maxLength: 200,
  size: 'max',
});

it('finds each entry by any part of its names or last four, and by its finding', () => {
  const finds = fc.property(people, fc.nat(), fc.nat(4), fc.integer({ min: 1, max: 6 }), (made, pick, from, length) => {
    const entries = made.map((person, index) => ({ findingId: index + 1, nameOrder: index + 1, ...person }));
    const list = new NameList();
    for (const some of [entries.slice(0, 70), entries.slice(70)]) list.add(Buffer.from(linesOf(some)));
    const sought = entries[pick % entries.length];
    for (const field of ['payroll', 'carrier', 'lastFours']) {
      const text = sought[field].slice(from, from + length);
      const holds = (entry) => entry[field].includes(text);
      if (text) expect([...list.holding(text)].filter(holds)).toEqual(entries.filter(holds));
    }
    expect(list.entryOf(sought.findingId)).toEqual(sought);
    expect(list.entryOf(entries.length + 1)).toBeUndefined();
  });
  fc.assert(finds, { seed: 1, numRuns: 200 });
});
