import type { Source } from '@cler/decoding';
import { countOf, maskSsnsIn } from '@cler/fehb';
import { checkFesiRecord, checkFurloughUpload, fesiFromTable, fesiRecords, fesiToTable } from '@cler/payroll-systems';
import { csvLine, tableBytes, type CsvRow } from '@cler/tables';
import { basename } from 'node:path';
import { EXIT } from '../exit-codes';
import { onDisk, submittedFile } from '../files/disk';
import { print, printNotices } from '../print';

async function reading(path: string, work: (source: Source, name: string) => Promise<void>): Promise<void> {
  const { source, name } = await submittedFile(path, {});
  await onDisk('read', path, () => work(source, maskSsnsIn(name)));
}

async function printProblems(name: string, headings: string[], problems: AsyncIterable<CsvRow>): Promise<void> {
  let count = 0;
  // The headings wait for the first row, so that a file which cannot be read does not look like one without problems.
  async function* lines(): AsyncGenerator<string> {
    for await (const row of problems) yield (count++ === 0 ? csvLine(headings) : '') + csvLine(row);
    if (count === 0) yield csvLine(headings);
  }
  await print(lines());
  console.error(`${name} has ${count === 0 ? 'no problems' : countOf(count, 'problem')}.`);
  if (count > 0) process.exitCode = EXIT.foundWanting;
}

export function checkFesi(path: string): Promise<void> {
  async function* rows(source: Source, name: string): AsyncGenerator<CsvRow> {
    for await (const record of fesiRecords(source, name))
      for (const { line, start, field, problem } of checkFesiRecord(record)) yield [line, start, field, problem];
  }
  return reading(path, (source, name) =>
    printProblems(name, ['line', 'start', 'field', 'problem'], rows(source, name)),
  );
}

export function checkFurlough(path: string, { dates }: { dates?: boolean }): Promise<void> {
  async function* rows(source: Source, name: string): AsyncGenerator<CsvRow> {
    for await (const { line, problem } of checkFurloughUpload(source, name, dates ? 'dates' : 'indicators'))
      yield [line, problem];
  }
  return reading(path, (source, name) => printProblems(name, ['line', 'problem'], rows(source, name)));
}

/** Signed hours such as -00125 are no formula, so they stand without the apostrophe that guards other text. */
const cellOf = (value: string): string => (/^[+-]\d+$/.test(value) ? value : csvLine([value]).slice(0, -1));

export function fesiToCsv(path: string): Promise<void> {
  return reading(path, async (source, name) => {
    const { headings, rows, notices } = await fesiToTable(source, name);
    async function* lines(): AsyncGenerator<string> {
      yield csvLine(headings);
      for await (const row of rows) yield `${row.map(cellOf).join()}\n`;
    }
    printNotices(notices);
    await print(lines());
  });
}

export async function fesiFromCsv(path: string): Promise<void> {
  const { records, notices } = await fesiFromTable(await tableBytes(path), maskSsnsIn(basename(path)));
  printNotices(notices);
  await print(records);
}
