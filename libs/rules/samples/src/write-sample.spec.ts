import { RECORD_CODES } from '@cler/fehb';
import { reasonsToReject, validateFile } from '@cler/matching';
import { readReferenceFolder } from '@cler/reference';
import { parse } from 'csv-parse/sync';
import { createReadStream, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import {
  outOfBalance,
  withProcessingCode,
  WORST_INPUT_NAMES,
  writeSample,
  writeWorstInput,
  type Sample,
  type SampleOptions,
} from '.';

const scratch = mkdtempSync(join(tmpdir(), 'cler-samples-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function sample(options: SampleOptions) {
  const dir = mkdtempSync(join(scratch, 'sample-'));
  const written = writeSample(dir, options);
  const planted = parse<Record<string, string>>(readFileSync(join(dir, 'planted.csv')), { columns: true });
  const details = written.files.flatMap(({ side, path }) =>
    side === 'carrier' ? readFileSync(path, 'utf8').split('\n').slice(1, -2) : [],
  );
  return { ...written, dir, planted, details };
}

async function causesIn(dir: string, files: Sample['files']) {
  const { data } = await readReferenceFolder(join(dir, 'reference'));
  return (await Promise.all(files.map(({ path }) => validateFile(() => createReadStream(path), data)))).flatMap(
    ({ causes }) => causes,
  );
}

it('is the same for one seed, and another for the next', () => {
  const [one, again, other] = [1, 1, 2].map((seed) => sample({ enrollees: 300, seed }).details);
  expect(again).toEqual(one);
  expect(other.filter((line) => one.includes(line))).toEqual([]);
});

it('holds every code, about one discrepant enrollee in twenty, and two thirds with one carrier', () => {
  const { planted, discrepant, files } = sample({ enrollees: 2000, seed: 1 });
  expect(new Set(planted.flatMap(({ codes }) => codes.split(' ')))).toEqual(new Set(Object.keys(RECORD_CODES)));
  expect(discrepant / 2000).toBeCloseTo(0.05, 1.5);
  expect(files.find(({ side }) => side === 'carrier')!.records / 2000).toBeCloseTo(2 / 3, 1);
});

it.each([1, 40, 700])('has no file rejected at %i enrollees', async (enrollees) => {
  const { dir, files } = sample({ enrollees, seed: enrollees, quarter: '2031Q2' });
  expect(await causesIn(dir, files)).toEqual([]);
});

it('keeps most people, plans and some faults from one quarter to the next', () => {
  const [before, after] = ['2026Q4', '2027Q1'].map((quarter) => sample({ enrollees: 4000, seed: 3, quarter }));
  const shareKept = (keyOf: (line: string) => string) => {
    const earlier = new Set(before.details.map(keyOf));
    return after.details.filter((line) => earlier.has(keyOf(line))).length / after.details.length;
  };
  const [people, plans] = [
    shareKept((line) => line.slice(9, 18)),
    shareKept((line) => line.slice(9, 18) + line.slice(115, 118)),
  ];
  expect([people > 0.9, people < 0.99, plans > 0.85, plans < people - 0.02]).toEqual([true, true, true, true]);
  const faults = new Set(before.planted.map(({ enrollee, fault }) => enrollee + fault));
  expect(
    after.planted.filter(({ enrollee, fault }) => faults.has(enrollee + fault)).length / after.planted.length,
  ).toBeCloseTo(0.12, 1);
});

it('gives a file out of balance, and as a replacement', async () => {
  const { dir, files } = sample({ enrollees: 50, seed: 1 });
  const { data } = await readReferenceFolder(join(dir, 'reference'));
  const codesOf = async (bytes: Buffer) =>
    reasonsToReject(await validateFile(() => Readable.from([bytes]), data), { hasAcceptedFile: true }).map(
      ({ code }) => code,
    );
  const replacement = withProcessingCode(readFileSync(files[0].path), 'R');
  expect([await codesOf(replacement), await codesOf(outOfBalance(replacement))]).toEqual([[], [302]]);
});

it('refuses a folder that holds the files of another sample', () => {
  expect(() => writeSample(sample({ enrollees: 5000, seed: 1 }).dir, { enrollees: 10, seed: 1 })).toThrow(
    'no part of this sample',
  );
});

it.each(WORST_INPUT_NAMES)('writes the worst input %s as accepted files', async (worst) => {
  const dir = join(scratch, worst);
  const files = writeWorstInput(dir, worst, { enrollees: 200, seed: 1 });
  expect([files.reduce((sum, { records }) => sum + records, 0), await causesIn(dir, files)]).toEqual([400, []]);
});
