import { RECORD_STATUSES, type Side } from '@cler/fehb';
import fc from 'fast-check';
import {
  allFindings,
  aRecord,
  OFFICE,
  OTHER_OFFICE,
  PREMIUMS,
  runOn,
  SILENT_OFFICE,
  type Changes,
  type SentFile,
} from '../quarter.fixture';
import { plainReading } from './plain-reading.fixture';
import { allMatched, countStatuses } from './run-result';

const SENDERS: [Side, string][] = [
  ['payroll', OFFICE],
  ['payroll', OFFICE],
  ['payroll', OTHER_OFFICE],
  ['carrier', 'ALDER01'],
  ['carrier', 'ALDER01'],
  ['carrier', 'BIRCH01'],
];

// Few enough values that records meet, and close enough that every rule has its near misses.
const ssn = fc.oneof(
  fc.constantFrom('010231227', '010231272', '010231228', '455210078', '900550001', '111111111', '10231227', ''),
  fc.integer({ min: 10, max: 69 }).map((digits) => `3141592${digits}`),
);
const FIRST_NAMES = ['AVERY', 'avery', 'AVÉRY', 'AVE', 'MARY-ELIZABE', 'MARYELIZABET', 'MARY ELIZAB', 'MARYELIZAB', ''];
const LAST_NAMES = [
  ...[
    'SMITH',
    'Smith Jr.',
    'SMITHSON',
    'SMITH, AVERY Q',
    'SMITH AVERY',
    'SMITH JR, MARYELIZABETH',
    "D'ANGELO",
    'DANGELO III',
  ],
  ...['VILLANUEVA-MONTGOMERY DE', 'VILLANUEVA MONTGOMERY DELE', 'VILLANUEVAMONTGOMERY', ''],
];
const person = fc.record({ ssn, firstName: fc.constantFrom(...FIRST_NAMES), lastName: fc.constantFrom(...LAST_NAMES) });
const change: fc.Arbitrary<Changes> = fc.oneof(
  ...Object.entries({
    ssn,
    annuitantSsn: ssn,
    pseudoSsn: ssn,
    payrollId: fc.constantFrom('P1', 'P2'),
    firstName: fc.constantFrom(...FIRST_NAMES),
    lastName: fc.constantFrom(...LAST_NAMES),
    payrollOffice: fc.constantFrom(OFFICE, OTHER_OFFICE, SILENT_OFFICE, '77777777', ''),
    enrollmentCode: fc.constantFrom(...Object.keys(PREMIUMS), 'A19', 'ZZ9', ''),
    effectiveDate: fc.constantFrom('20240229', '20250229', '20261301', '20260431', '20261231', '2026'),
    amount: fc.constantFrom(null, 0, 40_001, -40_000),
    poi: fc.constantFrom('', '9999'),
    agency: fc.constant(''),
  }).map(([name, value]) => (value as fc.Arbitrary<unknown>).map((each) => ({ [name]: each }))),
  fc.constant({ ssn: '', payrollId: 'P3' }),
);
const copy = (files: number[]) =>
  fc.record({ file: fc.constantFrom(...files), changes: fc.array(change, { maxLength: 2 }) });
const enrollee = fc.record({ person, copies: fc.tuple(copy([0, 1, 2]), copy([3, 4, 5])) });

const quarter = fc.array(enrollee, { maxLength: 60, size: 'max' }).map((enrollees) => {
  const files: SentFile[] = SENDERS.map(([side, submitter]) => ({ side, submitter, records: [] }));
  for (const { person, copies } of enrollees) {
    const enrollmentCode = copies[1].file === 5 ? 'B71' : 'A11';
    const usual = {
      ...person,
      payrollOffice: SENDERS[copies[0].file][1],
      enrollmentCode,
      amount: PREMIUMS[enrollmentCode],
    };
    for (const { file, changes } of copies) {
      const record = aRecord(Object.assign({}, usual, ...changes));
      files[file].records.push(file < 3 ? record : { ...record, lastName: record.lastName.slice(0, 25) });
    }
  }
  return files.filter(({ records }) => records.length > 0);
});

const options = { seed: Number(process.env.FUZZ_SEED ?? 2001), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

it('finds what a plain reading of the rules finds, one finding for each record', async () => {
  const rules = new Set();
  const property = fc.asyncProperty(quarter, async (files) => {
    const findings = await allFindings(files);
    expect(
      findings.map(({ file, line, status, codes, rule, other }) => ({ file, line, status, codes, rule, other })),
    ).toEqual(plainReading(files));
    for (const { rule } of findings) rules.add(rule);
  });
  await fc.assert(property, options);
  expect(rules).toEqual(new Set([null, 'ssn', 'alternate-ssn', 'payroll-id', 'near-ssn', 'name']));
});

it("counts each of a file's records under exactly one status", async () => {
  const property = fc.asyncProperty(quarter, async (files) => {
    const findings = plainReading(files);
    const countOf = (file: number, status: string) =>
      findings.filter((each) => each.file === file && each.status === status).length;
    const expected = files.map((_, file) =>
      Object.fromEntries(RECORD_STATUSES.map((status) => [status, countOf(file, status)])),
    );
    const totals = files.map(({ records }) => allMatched(records.length));
    for (const finding of (await runOn(files)).findings()) countStatuses(totals, finding);
    expect(totals).toEqual(expected);
  });
  await fc.assert(property, { ...options, numRuns: 20 });
});

it('finds the same, suggestions included, whichever submitter sends first', async () => {
  const submitters = [...new Set(SENDERS.map(([, id]) => id))];
  const property = fc.asyncProperty(
    quarter,
    fc.shuffledSubarray(submitters, { minLength: submitters.length }),
    async (files, order) => {
      const inWords = async (sent: SentFile[]) =>
        (await allFindings(sent))
          .map((finding) =>
            JSON.stringify(finding, (key, value) => (key === 'file' ? files.indexOf(sent[value]) : value)),
          )
          .sort();
      const shuffled = files.toSorted((a, b) => order.indexOf(a.submitter) - order.indexOf(b.submitter));
      expect(await inWords(shuffled)).toEqual(await inWords(files));
    },
  );
  await fc.assert(property, { ...options, numRuns: 30 });
});
