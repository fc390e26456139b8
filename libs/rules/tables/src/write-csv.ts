import type { Cents } from '@cler/fehb';
import { Readable } from 'node:stream';

/** Money with two decimals. A negative amount stays a number, where the same text would be made inert. */
export class Dollars {
  constructor(private readonly cents: Cents) {}

  toString(): string {
    return (this.cents / 100).toFixed(2);
  }
}

export type CsvValue = string | number | Dollars | boolean | null | undefined;
export type CsvRow = readonly CsvValue[];

const ROWS_PER_CHUNK = 1_000;
// Left unquoted, a carriage return, tab or semicolon would start a new cell in some spreadsheets.
const NEEDS_QUOTES = /[",\n\r\t;]/;
const PLAIN = /^[\w•][^",\n\r\t;]*$/;
const STARTS_FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** A spreadsheet runs text that begins like a formula, unless an apostrophe comes first. */
function neverFormula(text: string): string {
  return STARTS_FORMULA.test(text) ? `'${text}` : text;
}

function cellOf(text: string): string {
  if (text === '' || PLAIN.test(text)) return text;
  const inert = neverFormula(text);
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One row with its line ending. It is written by hand because a general CSV library is several times slower. */
export function csvLine(row: CsvRow): string {
  let line = '';
  for (let at = 0; at < row.length; at++) {
    const value = row[at] ?? '';
    line += (at === 0 ? '' : ',') + (typeof value === 'string' ? cellOf(value) : String(value));
  }
  return `${line}\n`;
}

const linesOf = (rows: CsvRow[]): Buffer => Buffer.from(rows.map(csvLine).join(''));

async function* chunksOf(headings: CsvRow, rows: Iterable<CsvRow> | AsyncIterable<CsvRow>): AsyncGenerator<Buffer> {
  const batch = [headings];
  if (Symbol.asyncIterator in rows) {
    for await (const row of rows) if (batch.push(row) === ROWS_PER_CHUNK) yield linesOf(batch.splice(0));
  } else {
    for (const row of rows) if (batch.push(row) === ROWS_PER_CHUNK) yield linesOf(batch.splice(0));
  }
  if (batch.length > 0) yield linesOf(batch);
}

/** Streams rows as UTF-8 CSV in flat memory. Pass numbers as numbers: the text "-12" is made inert like any other. */
export function csvStream(headings: readonly string[], rows: Iterable<CsvRow> | AsyncIterable<CsvRow>): Readable {
  return Readable.from(chunksOf(headings, rows), { objectMode: false });
}
