import { BLANK_RECORD, SIDES } from '@cler/fehb';
import fc from 'fast-check';
import {
  CONTROL_LAYOUT,
  DETAIL_LAYOUTS,
  fieldOf,
  positionsOf,
  readAmount,
  writeDetail,
  writeEnrollmentFile,
  writeFooter,
} from '.';
import { aRecord, HEADING, readAll } from './enrollment-file.fixture';

it('lays the records out at their published positions', () => {
  const { payroll, carrier } = DETAIL_LAYOUTS;
  expect([CONTROL_LAYOUT.length, payroll.length, carrier.length]).toEqual([46, 226, 186]);
  expect([payroll, carrier].map((layout) => positionsOf(fieldOf(layout, 'enrollmentCode')))).toEqual([
    '141–143',
    '116–118',
  ]);
  expect(writeFooter(HEADING, { count: 2, total: -80_000 })).toBe('FP010000012026120120264I000000002-000000080000');
});

it('keeps a line break in a name out of the line, and cuts a long name', () => {
  const line = writeDetail('carrier', aRecord({ firstName: 'A\r\nB\u2028C\0', lastName: 'É'.repeat(40) }));
  expect([line.length, line.slice(66, 78), line.slice(115, 118)]).toEqual([186, 'A  B C      ', 'A11']);
});

it.each([{ payrollId: 'X'.repeat(16) }, { amount: 10_000_000 }])('refuses to cut %j', (changes) => {
  expect(() => writeDetail('payroll', aRecord(changes))).toThrow('does not fit');
});

it.each([
  ['0040000', 40_000],
  ['-040000', -40_000],
  ['004000{', 40_000],
  ['004000I', 40_009],
  ['004000}', -40_000],
  ['004000R', -40_009],
  ['400.00', null],
  ['', null],
])('reads the amount %j as %s', (text, cents) => expect(readAmount(text)).toBe(cents));

it('reads back whatever it writes', async () => {
  const textOf = (letters: string, maxLength: number) =>
    fc.string({ unit: fc.constantFrom(...letters), maxLength }).map((text) => text.trim());
  const name = (length: number) => textOf("ABdeZ -'.,ÉñŁễ王𠮷", length);
  const id = (length: number) => textOf('AF19', length);
  const record = fc.record({
    ...{ payrollOffice: id(8), ssn: id(9), pseudoSsn: id(9), payrollId: id(15), enrollmentCode: id(3) },
    ...{ firstName: name(12), middleName: name(12), lastName: name(25), use1: name(20), use3: name(20) },
    amount: fc.option(fc.integer({ min: -999_999, max: 9_999_999 })),
  });
  const roundTrip = fc.asyncProperty(
    fc.constantFrom(...SIDES),
    fc.array(record),
    fc.integer({ min: 1, max: 999 }),
    async (side, some, chunk) => {
      const sent = some.map((each) => ({ ...BLANK_RECORD, ...each, amount: side === 'payroll' ? each.amount : null }));
      const file = Buffer.from([...writeEnrollmentFile({ ...HEADING, side }, sent)].join(''));
      const { records, reader } = await readAll(file, { chunk });
      expect([records, reader.footer?.count]).toEqual([sent, sent.length]);
    },
  );
  await fc.assert(roundTrip, { seed: 2001, numRuns: 150 });
});
