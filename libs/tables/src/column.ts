/** Thrown by a cell's reader. The message gives the cause and the remedy, and never an SSN. */
export class BadCell extends Error {}

/** Turns a cell's tidied text, '' when it is empty, into a value. `notice` reports a repair or an assumption. */
export type CellReader<Value> = (text: string, notice: (message: string) => void) => Value;

export interface Column<Value> {
  read: CellReader<Value>;
  /** `heading`: the table must have the column. `value`: every row must fill it, too. */
  needs?: 'heading' | 'value';
  /** The value of every row where the table has no such column. Otherwise that is what a blank cell gives. */
  ifAbsent?: Value;
  /** Whether people add the column up, so that a row with nothing else is its total. */
  summed?: boolean;
  /** Headings beside the column's own name. Case, punctuation and words such as "number" never matter. */
  spellings?: readonly string[];
  /** Headings that could mean something else, taken only where the table has none of the others. */
  looseSpellings?: readonly string[];
}

export type Columns = Record<string, Column<unknown>>;

/** The value of each column, and the row's number as a spreadsheet shows it. */
export type RowOf<C extends Columns> = { [Name in keyof C]: ReturnType<C[Name]['read']> } & { row: number };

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
