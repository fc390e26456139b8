import { generateKey, Keyring } from '@cler/encryption';
import { entriesIn, inNameOrder, sealNames, unsealNames } from './name-entries';

let lastId = 0;
const entry = (payroll: string, carrier = payroll) => ({
  findingId: ++lastId,
  nameOrder: NaN,
  payroll,
  carrier,
  lastFours: '0042',
});
const numbersOf = (entries) => entries.map(({ payroll, carrier, nameOrder }) => [payroll || carrier, nameOrder]);

it('numbers new names between their neighbors, whose numbers stay', () => {
  const first = inNameOrder([], [entry('LEE ANN'), entry('', 'COLE BO'), entry('LEE ANN')]);
  const added = ['YOUNG AL', 'DIAZ CY', 'ABE DI', 'EDDY ED', 'FOX FAY'].map((name) => entry(name));
  expect(numbersOf(inNameOrder(first, added))).toEqual([
    ['ABE DI', 0.5],
    ['COLE BO', 1],
    ['DIAZ CY', 1.25],
    ['EDDY ED', 1.5],
    ['FOX FAY', 1.75],
    ['LEE ANN', 2],
    ['LEE ANN', 3],
    ['YOUNG AL', 4],
  ]);
});

it('numbers them all anew when a gap has been divided too often', () => {
  let entries = inNameOrder([], [entry('A A'), entry('Z Z')]);
  for (let rerun = 0; rerun < 200; rerun++) {
    entries = inNameOrder(entries, [entry('M M')]);
    const numbers = entries.map(({ nameOrder }) => nameOrder);
    expect([...new Set(numbers)].sort((a, b) => a - b)).toEqual(numbers);
  }
});

it('reads back every entry of many blocks, or those that hold a text', () => {
  const keyring = new Keyring([generateKey(1)], 1);
  const others = [entry('ЛИ ЯН', ''), entry('', 'ROE ROE'), entry('ROWE JO', 'ROE JO'), entry(' ')];
  const entries = inNameOrder([], [...Array.from({ length: 12_000 }, () => entry('LEE ANN')), ...others]);
  const blocks = sealNames(keyring, entries).map((block) => unsealNames(keyring, block));
  expect(JSON.stringify([...entriesIn(blocks)])).toBe(JSON.stringify(entries));
  expect([...entriesIn(blocks, 'ROE')]).toEqual([others[1], others[2]]);
});
