import { parse } from 'csv-parse/sync';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const CASES = join(__dirname, '../../../../test/fixtures/cases');
export const REFERENCE = join(CASES, 'reference');

export const readCsv = (...path: string[]) =>
  parse<Record<string, string>>(readFileSync(join(...path)), { columns: true });

/** The named columns of each row as one text, in an order that does not depend on the rows'. */
export const rowsAs = (rows: Record<string, string>[], columns: string[]) =>
  rows.map((row) => columns.map((column) => row[column]).join('|')).sort();

/** A folder that lasts as long as the test file. */
export function scratchFolder(): string {
  const dir = mkdtempSync(join(tmpdir(), 'cler-commands-'));
  afterAll(() => rmSync(dir, { recursive: true }));
  return dir;
}
