/** A row that is not empty. Its number is the one that a spreadsheet shows. */
export interface SheetRow {
  number: number;
  cells: string[];
}

/** One way to see a file as rows: a sheet of a workbook, or text split at one separator. */
export interface Sheet {
  /** "sheet Roster", "semicolon-separated utf-8" */
  format: string;
  /** The first rows, among which the headings are looked for. */
  opening: SheetRow[];
  rows(): AsyncIterable<SheetRow> | Iterable<SheetRow>;
}

const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
const NEEDS_TIDYING = /[^!-~ ]|^[ =']| $| {2}/;

/** Drops stray spaces, and the ="0123" or '0123 with which people keep a spreadsheet from changing a value. */
export function tidyCell(text: string): string {
  if (!NEEDS_TIDYING.test(text)) return text;
  return text
    .normalize('NFC')
    .replace(INVISIBLE, '')
    .replace(/[^\S\n]+/g, ' ')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[\d=+@-])/, '')
    .trim();
}

export function isFilled(cell: string): boolean {
  return cell !== '';
}
