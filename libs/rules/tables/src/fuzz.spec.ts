import { Refusal } from '@cler/fehb';
import fc from 'fast-check';
import { parse } from 'csv-parse/sync';
import { gzipSync } from 'node:zlib';
import { CsvSplitter } from './csv-splitter';
import { CSV, readPeople, SHEET } from './people.fixture';
import { workbook, workbookParts, zip } from './workbook.fixture';

const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 100), seed: Number(process.env.FUZZ_SEED ?? 1) };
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
  ' t="s"',
  '<f/>',
  '&#99999999;',
  '<![CDATA[',
  '../',
  '[',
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

const LAST_ROW = [
  { format: '00000000', value: 1 },
  null,
  { attributes: 't="s"', value: '0' },
  null,
  { format: '0.00', value: 1 / 3 },
];
const parts = workbookParts(
  { Roster: { rows: [...SHEET, LAST_ROW], merges: ['D2:D3', 'E1:F1'] }, Notes: [['Read me']] },
  { strings: ['<r><t>Roe</t></r>'] },
);
const withPart = (name: string) => (bytes: Buffer) => zip({ ...parts, [name]: bytes });
const asItIs = (bytes: Buffer) => bytes;

it.each<[string, Uint8Array, (bytes: Buffer) => Buffer]>([
  ['CSV', Buffer.from(CSV), asItIs],
  ['UTF-16', Buffer.from(`\ufeff${CSV}`, 'utf16le'), asItIs],
  ['gzip', gzipSync(CSV), asItIs],
  ['zip', zip({ 'a.csv': Buffer.from(CSV) }), asItIs],
  ['a workbook', workbook({ Roster: SHEET }), asItIs],
  ...Object.keys(parts).map((name): [string, Uint8Array, typeof asItIs] => [name, parts[name], withPart(name)]),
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

it('starts from a workbook that can be read', async () => {
  expect((await readPeople(zip(parts))).rows).toHaveLength(3);
});

it('splits CSV as csv-parse does, wherever the text is cut', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', ' ', ',', '"', '\n'), maxLength: 4 });
  const quoted = (text: string) => (/[,"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 2, maxLength: 4 })), fc.nat(60), (rows, cut) => {
      const text = rows.map((cells) => `${cells.map(quoted).join()}\n`).join('');
      const splitter = new CsvSplitter(',');
      const split = [...splitter.split(text.slice(0, cut)), ...splitter.split(text.slice(cut))];
      expect(split).toEqual(parse(text, { relax_column_count: true }));
    }),
    RUNS,
  );
});
