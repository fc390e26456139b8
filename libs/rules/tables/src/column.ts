import type { Day } from '@cler/fehb';
import type { RowPlace } from './notices';

/** Thrown by a cell's reader. The message gives the cause and the remedy, and never an SSN. */
export class BadCell extends Error {}

/**
 * Turns a cell's tidied text, '' when it is empty, into a value. `notice` reports a repair or an assumption.
 * `dayZero` is given where the workbook counts its dates from another day than Excel usually does.
 */
export type CellReader<Value> = (text: string, notice: (message: string) => void, dayZero?: Day) => Value;

export interface Column<Value> {
  read: CellReader<Value>;
  /** `heading`: the table must have the column. `value`: every row must fill it, too. */
  needs?: 'heading' | 'value';
  /** The value of every row where the table has no such column. Otherwise that is what a blank cell gives. */
  ifAbsent?: Value;
  /** Whether spaces before and within a value are part of it. Only a text file keeps them. */
  keepsSpaces?: boolean;
  /** Whether people add the column up, so that a row with nothing else is its total. */
  summed?: boolean;
  /** Whether it holds a person's own id, which no total or section title has. */
  identifies?: boolean;
  /** Headings beside the column's own name. Case, punctuation and words such as "number" never matter. */
  spellings?: readonly string[];
  /** Headings that could mean something else, taken only where the table has none of the others. */
  looseSpellings?: readonly string[];
}

export type Columns = Record<string, Column<unknown>>;

/** The value of each column, and where the row stands. */
export type RowOf<C extends Columns> = { [Name in keyof C]: ReturnType<C[Name]['read']> } & RowPlace;

/** A sender's own headings as it writes them, each with the name of its column, or null to ignore it. */
export type HeadingMap = Readonly<Record<string, string | null>>;

/** How one of the file's columns was understood. */
export interface ColumnReading {
  letter: string;
  heading: string;
  /** Null where the column is ignored. */
  understoodAs: string | null;
}

/** A, B, … Z, AA */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
