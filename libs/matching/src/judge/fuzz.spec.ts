import { DETAIL_LAYOUTS, lineAt } from '@cler/layouts';
import { CODE_PAGES } from '@cler/decoding';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { findingsOf, reconcile, scanFile } from '..';
import { ofCarrier, ofOffice, REFERENCE, sourceOf, textOf } from '../quarter.fixture';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);
const SEED = Number(process.env.FUZZ_SEED ?? 2001);

const RECORDS = [
  {},
  { ssn: '010232464', firstName: 'JOSÉ', lastName: 'MUÑOZ', effectiveDate: '20260301' },
  { ssn: '', payrollId: 'P1' },
];
const SEEDS = [textOf(ofOffice(...RECORDS)), textOf(ofCarrier(...RECORDS))].flatMap((text) => [
  ...[text, text.replaceAll('\n', '\r\n'), text.replaceAll('\n', ''), text.replace(/ +$/gm, '')].map((each) =>
    Buffer.from(each),
  ),
  ...[Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le'), gzipSync(text)],
  Buffer.from([...text].map((character) => CODE_PAGES['ebcdic-037'].indexOf(character.charCodeAt(0)))),
  Buffer.from(zipSync({ 'file.txt': Buffer.from(text) }, { mtime: '2026-12-01' })),
]);

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 4 }),
  fc
    .constantFrom(
      '\n',
      '\r',
      '\0',
      '\f',
      '\x1a',
      '\u0301',
      '\ufeff',
      '\u2028',
      '𠮷',
      'ﬃ',
      '\u0958',
      '-',
      '{',
      '\nF',
      '\nH',
    )
    .map((text) => Buffer.from(text)),
);
const mutation = fc.record({
  at: fc.noBias(fc.nat(2000)),
  remove: fc.constantFrom(0, 0, 1, 1, 2, 30, 9999),
  insertion,
});

it(
  'ends in a verdict, and a finding for each record, whatever a file holds',
  async () => {
    const property = fc.asyncProperty(
      fc.constantFrom(...SEEDS),
      fc.array(mutation, { minLength: 1, maxLength: 5 }),
      async (seed, mutations) => {
        let bytes: Buffer = seed;
        for (const { at, remove, insertion } of mutations) {
          const from = at % (bytes.length + 1);
          bytes = Buffer.concat([bytes.subarray(0, from), insertion, bytes.subarray(from + remove)]);
        }
        const source = sourceOf(bytes);
        const { validation, scan } = await scanFile(source, REFERENCE, {
          onBatch: (batch) => {
            const canonical = new RegExp(`^\\P{Cc}{${DETAIL_LAYOUTS[batch.side].length}}$`, 'u');
            for (let index = 0; index < batch.count; index++) expect(lineAt(batch, index)).toMatch(canonical);
          },
        });
        const { header, causes, counts } = validation;
        for (const { code } of causes) expect(String(code)).toMatch(/^[34]0[1-9]$/);
        if (!header) return expect(causes).toMatchObject([{ cause: 'header' }]);

        const run = await reconcile({ quarter: '2026Q4', reference: REFERENCE, files: [{ ...header, source, scan }] });
        expect([...run.cases()].flatMap(findingsOf)).toHaveLength(counts.details);
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  },
  120_000 + 20 * RUNS,
);
