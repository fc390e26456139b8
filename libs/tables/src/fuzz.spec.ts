import { Refusal } from '@cler/fehb';
import fc from 'fast-check';
import { CSV, readPeople, SHEET } from './people.fixture';
import { workbook, workbookParts, zip } from './workbook.fixture';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) };
const TIMEOUT = 60_000 + RUNS.numRuns * 100;

const TOKENS = [
  '"',
  ',',
  ';',
  '\t',
  '\n',
  '\r',
  '\0',
  '\ufeff',
  '<',
  '>',
  '&',
  '9999999',
  'E+',
  '-',
  ' t="e"',
  ' s="1"',
];
const mutations = fc.array(
  fc.record({
    at: fc.nat(),
    remove: fc.oneof(fc.nat(3), fc.nat(200)),
    insert: fc.oneof(
      fc.uint8Array({ maxLength: 4 }),
      fc.constantFrom(...TOKENS).map((token) => Buffer.from(token)),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutated(original: Uint8Array, changes: { at: number; remove: number; insert: Uint8Array }[]) {
  return changes.reduce((bytes, { at, remove, insert }) => {
    const start = at % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + remove)]);
  }, Buffer.from(original));
}

const parts = workbookParts({ Roster: SHEET });
const withPart = (name: string) => (bytes: Buffer) => zip({ ...parts, [name]: bytes });
const asItIs = (bytes: Buffer) => bytes;

it.each<[string, Uint8Array, (bytes: Buffer) => Buffer]>([
  ['CSV', Buffer.from(CSV), asItIs],
  ['UTF-16', Buffer.from(`\ufeff${CSV}`, 'utf16le'), asItIs],
  ['a workbook', workbook({ Roster: SHEET }), asItIs],
  ...['xl/workbook.xml', 'xl/worksheets/sheet0.xml'].map((name): [string, Uint8Array, typeof asItIs] => [
    name,
    parts[name],
    withPart(name),
  ]),
])(
  'ends every mutation of %s in a result or a refusal',
  (_, original, pack) =>
    fc.assert(
      fc.asyncProperty(mutations, async (changes) => {
        const outcome = await readPeople(pack(mutated(original, changes))).then(
          ({ rows }) => rows,
          (error) => error,
        );
        if (!Array.isArray(outcome)) expect(outcome).toBeInstanceOf(Refusal);
      }),
      RUNS,
    ),
  TIMEOUT,
);
