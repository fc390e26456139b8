import { DETAIL_LAYOUTS, lineAt } from '@cler/layouts';
import { CODE_PAGES } from '@cler/decoding';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { recordFindingsOf, reconcile, scanFile } from '..';
import * as formats from '../../../formats/src/files.fixture';
import { ofCarrier, ofOffice, REFERENCE, textOf } from '../quarter.fixture';

const RUNS = Number(process.env.FUZZ_RUNS ?? 700);
const SEED = Number(process.env.FUZZ_SEED ?? 2001);

const RECORDS = [
  {},
  { ssn: '010232464', firstName: 'JOSÉ', lastName: 'MUÑOZ', effectiveDate: '20260301' },
  { ssn: '', payrollId: 'P1' },
];
const STANDARD = [textOf(ofOffice(...RECORDS)), textOf(ofCarrier(...RECORDS))].flatMap((text) => [
  ...[text, text.replaceAll('\n', '\r\n'), text.replaceAll('\n', ''), text.replace(/ +$/gm, '')].map((each) =>
    Buffer.from(each),
  ),
  ...[Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le'), gzipSync(text)],
  Buffer.from([...text].map((character) => CODE_PAGES['ebcdic-037'].indexOf(character.charCodeAt(0)))),
  Buffer.from(zipSync({ 'file.txt': Buffer.from(text) }, { mtime: '2026-12-01' })),
]);

const { CHILD, described, ebcdic, EXTRACT, interchange, OFFICE, packedRecords, referenceWith, subscriber } = formats;
const X12 = interchange([...subscriber('MUÑOZ'), ...CHILD], subscriber('SAMPLE', ['HD*030**HLT*A12', 'AMT*P3*400']));
const withLayout = (layout) => referenceWith({ [OFFICE]: layout }).data;
const seedsOf = (reference, contents: (string | Buffer)[]) =>
  contents.map((content) => ({ reference, seed: Buffer.from(content) }));
const SEEDS = {
  'a standard file': seedsOf(REFERENCE, [
    ...STANDARD,
    Buffer.concat(
      textOf(ofOffice({}))
        .split('\n')
        .map((line) => described(ebcdic(line))),
    ),
  ]),
  'an 834': seedsOf(referenceWith().data, [
    X12,
    X12.replaceAll('\n', ''),
    X12.replaceAll('~', ''),
    X12 + X12,
    ebcdic(X12),
    X12.replace('BE*ALDERHEALTH', `BE*${OFFICE}`),
  ]),
  'an own layout': [
    ...seedsOf(withLayout(formats.EXTRACT_LAYOUT), [
      EXTRACT.join('\n'),
      EXTRACT.map((line) => line.padEnd(50)).join(''),
    ]),
    ...seedsOf(withLayout({ ...formats.EXTRACT_LAYOUT, header: null, footer: null }), [EXTRACT.slice(1, 3).join('\n')]),
    ...seedsOf(withLayout(formats.PACKED_LAYOUT), [
      Buffer.concat(packedRecords(ebcdic)),
      described(...packedRecords(ebcdic).map((record) => described(record))),
    ]),
  ],
};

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
      '*',
      '~',
      '~INS*Y~',
      '~IEA~',
    )
    .map((text) => Buffer.from(text)),
);
const mutation = fc.record({
  at: fc.noBias(fc.nat(2000)),
  remove: fc.constantFrom(0, 0, 1, 1, 2, 30, 9999),
  insertion,
});

it.each(Object.entries(SEEDS))(
  'ends in a validation, and a finding for each record, whatever %s holds',
  async (_, seeds) => {
    const property = fc.asyncProperty(
      fc.constantFrom(...seeds),
      fc.array(mutation, { minLength: 1, maxLength: 5 }),
      async ({ seed, reference }, mutations) => {
        let bytes: Buffer = seed;
        for (const { at, remove, insertion } of mutations) {
          const from = at % (bytes.length + 1);
          bytes = Buffer.concat([bytes.subarray(0, from), insertion, bytes.subarray(from + remove)]);
        }
        const source = formats.fileOf(bytes, { known: { from: OFFICE, quarter: '2026Q4' } });
        const { validation, scan } = await scanFile(source, reference, {
          onBatch: (batch) => {
            const canonical = new RegExp(`^\\P{Cc}{${DETAIL_LAYOUTS[batch.side].length}}$`, 'u');
            for (let index = 0; index < batch.count; index++) expect(lineAt(batch, index)).toMatch(canonical);
          },
        });
        const { header, causes, counts } = validation;
        for (const { code } of causes) expect(String(code)).toMatch(/^[34](0[1-9]|10)$/);
        if (!header) return expect(causes).toMatchObject([{ cause: 'header' }]);

        const run = await reconcile({ quarter: '2026Q4', reference, files: [{ ...header, source, scan }] });
        expect([...run.findings()].flatMap(recordFindingsOf)).toHaveLength(counts.details);
      },
    );
    await fc.assert(property, { seed: SEED, numRuns: RUNS });
  },
  120_000 + 20 * RUNS,
);
