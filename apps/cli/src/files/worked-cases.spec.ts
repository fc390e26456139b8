import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CASES, readCsv, REFERENCE, rowsAs, scratchFolder } from './commands.fixture';
import { reconcileFiles } from './reconcile';

const out = scratchFolder();
const COLUMNS = ['file', 'line', 'status', 'codes', 'rule', 'other_file', 'other_line'];

beforeAll(() => jest.spyOn(console, 'log').mockImplementation(() => undefined));
afterEach(() => {
  process.exitCode = 0;
});

it.each(readdirSync(CASES).filter((name) => /^(file|match|saved)-/.test(name)))('%s', async (name) => {
  await reconcileFiles([join(CASES, name, 'files')], { quarter: '2026Q4', reference: REFERENCE, out, all: true });

  const files = readCsv(CASES, name, 'transmissions.csv');
  expect(rowsAs(readCsv(out, 'transmissions.csv'), ['file', 'status', 'codes'])).toEqual(
    rowsAs(files, ['file', 'status', 'code']),
  );
  expect(rowsAs(readCsv(out, 'findings.csv'), COLUMNS)).toEqual(rowsAs(readCsv(CASES, name, 'findings.csv'), COLUMNS));
  expect(process.exitCode ?? 0).toBe(files.some(({ status }) => status === 'rejected') ? 1 : 0);
});
