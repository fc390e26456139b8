import type { Source } from '@cler/decoding';
import type { Day } from '@cler/fehb';
import type { TableLimits } from './limits';

export interface TableFile {
  source: Source;
  /** For messages. */
  name: string;
  limits: TableLimits;
}

/** `merged`: the value is that of a cell further up. `rounded`: it has more decimals than are shown. */
export type CellMark = 'merged' | 'rounded' | 'struck';

/** A row that is not empty. Its number is the one that a spreadsheet shows. */
export interface SheetRow {
  number: number;
  cells: string[];
  /** In a text file, the cells before they were tidied. */
  written?: string[];
  isHidden?: boolean;
  marks?: Map<number, CellMark>;
  /** The first and last column of each cell that is merged across. */
  spans?: Map<number, number>;
}

/** One way to see a file as rows: a sheet of a workbook, or text split at one separator. */
export interface Sheet {
  /** Null for text. */
  name: string | null;
  isHidden: boolean;
  /** The first rows, among which the headings are looked for. */
  opening: SheetRow[];
  /** Where the sheet counts its dates from, if not from Excel's usual day. */
  dayZero?: Day;
  /** `sheet "Roster"`, `semicolon-separated utf-8` */
  format(): string;
  /** All rows, in batches. */
  rows(): AsyncIterable<SheetRow[]>;
}

/** Stands in a cell whose formula was saved without its result. */
export const UNCALCULATED = '#UNCALCULATED';

export async function openingOf(batches: AsyncIterable<SheetRow[]>, count: number): Promise<SheetRow[]> {
  const opening: SheetRow[] = [];
  for await (const rows of batches) if (opening.push(...rows.slice(0, count - opening.length)) === count) break;
  return opening;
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

export function looksLikeSsn(cell: string): boolean {
  return /^\d{3}[- ]?\d\d[- ]?\d{4}$/.test(cell);
}
