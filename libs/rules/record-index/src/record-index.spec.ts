import { isUsableSsn } from '@cler/fehb';
import { enrolleeOf, foldName } from '@cler/matching';
import fc from 'fast-check';
import { lookUp, recordsIn, searchNames, visitEnrollees, type IndexedRecord, type RecordGroup, type SoughtId } from '.';
import { CARRIERS, OFFICES, REFERENCE, StoredIndex, type PlainRecord } from './stored-index.fixture';

const text = (letters: string, maxLength: number) => fc.string({ unit: fc.constantFrom(...letters), maxLength });
const ssn = fc.oneof(
  fc
    .integer({ min: 0, max: 3000 })
    .map((n) => String(16_777_216 * (n % 59) + 256 * (n % 7) + (n >> 8)).padStart(9, '0')),
  fc.constantFrom('', '111111111', '123456789', '12345678', '999999998'),
);
const rarely = (values: fc.Arbitrary<string>) => fc.oneof({ weight: 6, arbitrary: fc.constant('') }, values);
const aRecord = fc.record({
  payrollOffice: fc.constantFrom(...OFFICES, '09000009'),
  ssn,
  annuitantSsn: rarely(ssn),
  pseudoSsn: rarely(ssn),
  payrollId: rarely(text('01aB é', 4)),
  firstName: text('ABé', 3),
  lastName: fc.oneof(text("ABCa -'", 9), text('AÑ李𠀀', 25), fc.constantFrom('SMITH', 'SMITH JR')),
  enrollmentCode: fc.constantFrom('A11', 'A12', 'B11', 'Z9', ''),
  effectiveDate: fc.constantFrom('', '20260101', '20251231'),
  amount: fc.nat(9_999_999),
  poi: fc.constantFrom('', '1001', 'X2'),
  use3: rarely(text('0123456789x ', 20)),
});

const placeOf = ({ transmissionId, line }: { transmissionId: number; line: number }) => `${transmissionId}:${line}`;
const nameOf = ({ record }: PlainRecord) => `${foldName(record.lastName)} ${foldName(record.firstName)}`;
const partiesOf = ({ side, submitterId, record }: PlainRecord) => ({
  officeId: side === 'payroll' ? submitterId : (REFERENCE.office(record.payrollOffice)?.id ?? null),
  carrierId: side === 'carrier' ? submitterId : (REFERENCE.ownerOf(record.enrollmentCode)?.id ?? null),
});
const indexed = (plain: PlainRecord): IndexedRecord => {
  const { record, ...place } = plain;
  const { enrollmentCode, poi } = record;
  return {
    ...place,
    ...partiesOf(plain),
    enrollmentCode,
    poi,
    hasSsn: isUsableSsn(record.ssn),
    hasPseudoSsn: isUsableSsn(record.pseudoSsn),
  };
};

describe.each(['as the files wrote it', 'merged', 'merged, and then added to'])('an index %s', (state) => {
  const index = new StoredIndex();
  let inForce: PlainRecord[];

  beforeAll(async () => {
    for (const [seed, submitter] of [...OFFICES, ...CARRIERS, OFFICES[0]!].entries())
      await index.add(submitter, fc.sample(aRecord, { seed, numRuns: seed === 2 ? 9000 : 1500 }), 1000);
    await index.add(CARRIERS[1]!, []);
    index.superseded.add(1);
    if (state !== 'as the files wrote it') await index.merge();
    if (state === 'merged, and then added to') {
      index.superseded.add(4);
      await index.add(CARRIERS[1]!, fc.sample(aRecord, { seed: 9, numRuns: 700 }));
    }
    inForce = index.records.filter(({ transmissionId }) => !index.superseded.has(transmissionId));
  });

  it('finds by SSN and payroll id exactly the records in force that have them, singly or in a batch', async () => {
    const expected = new Map<string, object[]>();
    for (const plain of inForce) {
      for (const field of ['ssn', 'annuitantSsn', 'pseudoSsn', 'payrollId'] as const) {
        const value = plain.record[field];
        const id = JSON.stringify(field === 'payrollId' ? { payrollId: value } : { ssn: value });
        if (!expected.has(id)) expected.set(id, []);
        if (field === 'payrollId' ? value : isUsableSsn(value)) expected.get(id)!.push({ ...indexed(plain), field });
      }
    }
    expected.set('{"ssn":"987654321"}', []).set('{"payrollId":"NOBODY"}', []);
    const sought = [...expected.keys()].map((id) => JSON.parse(id) as SoughtId);
    const all = await lookUp(index.source('ids'), sought);
    expect(all).toEqual([...expected.values()]);
    for (let at = 0; at < sought.length; at += 37)
      expect(await lookUp(index.source('ids'), [sought[at]!])).toEqual([all[at]]);
  });

  it('finds a whole name, however it is written, though its records fill many blocks', async () => {
    const [found] = await lookUp(index.source('names'), [{ lastName: 'smith, iii', firstName: '' }]);
    const smiths = inForce.filter((plain) => nameOf(plain) === 'SMITH ');
    expect(smiths.length).toBeGreaterThan(800);
    expect(found!.map(placeOf)).toEqual(smiths.map(placeOf));
  });

  it('gives the first names that fit, in order, among the records that concern the parties', async () => {
    const search = fc.record({
      prefixes: fc.array(fc.oneof(text('ABC ', 3), text('AN李𠀀', 2), fc.constant('SMITH')), {
        minLength: 1,
        maxLength: 3,
      }),
      parts: fc.array(text('AB李', 2).filter(Boolean), { maxLength: 2 }),
      parties: fc.option(fc.subarray([...OFFICES, ...CARRIERS, 'NOBODY']), { freq: 3 }),
      limit: fc.constantFrom(1, 26, 3000),
    });
    const named = inForce
      .map((plain) => ({ ...partiesOf(plain), place: placeOf(plain), name: nameOf(plain) }))
      .sort((a, b) => Buffer.compare(Buffer.from(a.name), Buffer.from(b.name)));
    const finds = fc.asyncProperty(search, async ({ prefixes, parts, parties, limit }) => {
      const fitting = named.filter(
        ({ name, officeId, carrierId }) =>
          prefixes.some((prefix) => name.startsWith(prefix)) &&
          parts.every((part) => name.includes(part)) &&
          (!parties || parties.some((party) => party === officeId || party === carrierId)),
      );
      const names = new Map(fitting.map(({ place, name }) => [place, name]));
      const found = (await searchNames(index.source('names'), { prefixes, parts, parties, limit })).map(placeOf);
      expect(found.map((place) => names.get(place))).toEqual(fitting.slice(0, limit).map(({ name }) => name));
      expect(new Set(found).size).toBe(found.length);
    });
    await fc.assert(finds, { seed: 1, numRuns: 40 });
  });

  it.each([
    ['payroll', []],
    ['carrier', []],
    ['payroll', OFFICES],
    ['carrier', OFFICES],
  ] as ['payroll' | 'carrier', string[]][])(
    'visits each %s enrollee once, with all of their records, and %j of one kind',
    async (side, alike) => {
      const kindOf = (id: string) => (alike.includes(id) ? 'alike' : id);
      const textOf = ({ submitterId, officeId, carrierId, enrollmentCode, poi }: RecordGroup) =>
        [kindOf(submitterId), officeId && kindOf(officeId), carrierId, enrollmentCode, poi].join();
      const expected = new Map<string | null, string[]>();
      for (const plain of inForce.filter((plain) => plain.side === side && !plain.rejected)) {
        const enrollee = enrolleeOf(plain.record, side === 'payroll' ? plain.submitterId : plain.record.payrollOffice);
        expected.set(enrollee, [...(expected.get(enrollee) ?? []), textOf(indexed(plain))]);
      }
      const visited: string[][] = [];
      await visitEnrollees(
        index.source('ids'),
        side,
        { describe: textOf, kindOf, byPoi: true },
        (text, isEnrolleesFirst) => (isEnrolleesFirst ? visited.push([text]) : visited.at(-1)!.push(text)),
      );
      const inOrder = (enrollees: string[][]) => enrollees.map((records) => records.sort().join(' ')).sort();
      expect(inOrder(visited)).toEqual(inOrder([...expected.values()]));
    },
  );
});

it('gives every record back whole from its block of lines, and none for a line that the block lacks', async () => {
  const index = new StoredIndex();
  for (const submitter of [OFFICES[0]!, CARRIERS[0]!])
    await index.add(submitter, fc.sample(aRecord, { seed: 3, numRuns: 5000 }));
  const everyLine = Array.from({ length: 5003 }, (_, line) => line);
  const read = index.lineBlocks.flatMap(({ transmissionId, firstLine, bytes }) => {
    const records = recordsIn(bytes, transmissionId === 1 ? 'payroll' : 'carrier', everyLine);
    expect([...records.keys()][0]).toBe(firstLine);
    return [...records].map(([line, record]) => ({ line, record }));
  });
  expect(read).toEqual(index.records.map(({ line, record }) => ({ line, record })));
});

it('leaves a superseded file out of a merged segment', async () => {
  const index = new StoredIndex();
  index.superseded.add(await index.add(OFFICES[0]!, [{ ssn: '010231227', lastName: 'SAMPLE' }]));
  await index.merge();
  index.superseded.clear();
  expect(await lookUp(index.source('ids'), [{ ssn: '010231227' }])).toEqual([[]]);
});

it("reads one block for an SSN, and for a small carrier's names only those that hold its people", async () => {
  const index = new StoredIndex();
  const people = Array.from({ length: 8000 }, (_, n) => ({ ssn: String(200_000_000 + 7 * n), lastName: 'SMITH' }));
  await index.add(CARRIERS[0]!, people);
  await index.add(CARRIERS[1]!, people.slice(0, 1));
  await index.merge();
  index.blocksRead = 0;
  expect(
    (
      await lookUp(
        index.source('ids'),
        [people[4000]!].map(({ ssn }) => ({ ssn })),
      )
    )[0],
  ).toHaveLength(1);
  const search = { prefixes: ['SMI'], parts: [], parties: [CARRIERS[1]!], limit: 26 };
  expect(await searchNames(index.source('names'), search)).toHaveLength(1);
  expect(index.blocksRead).toBe(2);
});
