import { neverFormula, type CsvRow } from '@cler/tables';

const NEEDS_QUOTES = /[",\n\r\t;]/;
const PLAIN = /^[\w•][^",\n\r\t;]*$/;

function cellOf(text: string): string {
  if (text === '' || PLAIN.test(text)) return text;
  const inert = neverFormula(text);
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One row with its line ending, as `csvStream` writes it but several times faster. */
export function csvLine(row: CsvRow): string {
  let line = '';
  for (let at = 0; at < row.length; at++) {
    const value = row[at] ?? '';
    line += (at === 0 ? '' : ',') + (typeof value === 'string' ? cellOf(value) : String(value));
  }
  return `${line}\n`;
}
