export const DATE_FORMATS = ['YYYYMMDD', 'MMDDYYYY', 'YYYYDDD', 'YYYY-MM-DD', 'MM/DD/YYYY'] as const;
export type DateFormat = (typeof DATE_FORMATS)[number];

/** `packed` is COBOL's COMP-3, in cents. */
export const NUMBER_FORMATS = ['cents', 'dollars', 'packed'] as const;
export type NumberFormat = (typeof NUMBER_FORMATS)[number];

/** Positions count from 1. */
export interface FieldPlace {
  start: number;
  length: number;
  format?: DateFormat | NumberFormat;
}

/** A submitter's own header or footer. */
export interface ControlTable {
  /** The text that starts it: by default H or F. */
  begins?: string;
  fields: Record<string, FieldPlace>;
}

/** A submitter may send rosters beside its usual file, so every format can say what a roster's headings mean. */
interface WithHeadings {
  /** From a heading as it is written to a roster column's name, or to null where the column is to be ignored. */
  headings?: Record<string, string | null>;
}

/** A fixed-width layout. A header or footer that is left out is the standard one, and null says that there is none. */
export interface LayoutTable extends WithHeadings {
  format?: 'fixed-width';
  length: number;
  /** The text that starts a detail: by default D. If it is empty, every other line is a detail. */
  begins?: string;
  header?: ControlTable | null;
  footer?: ControlTable | null;
  fields: Record<string, FieldPlace>;
}

/** The fields that a submitter's 834 has in other places than usual, as in `{ ssn: 'REF*0F' }`. */
export interface X12Format extends WithHeadings {
  format: 'x12-834';
  fields: Record<string, string>;
}

export interface TableFormat extends WithHeadings {
  format: 'table';
}

/** How a submitter's files differ from the standard ones. */
export type SubmitterFormat = LayoutTable | X12Format | TableFormat;

export function layoutTableOf(format: SubmitterFormat | null | undefined): LayoutTable | null {
  return format && format.format !== 'x12-834' && format.format !== 'table' ? format : null;
}
