import { formatCount, Refusal } from '@cler/fehb';

export const MIB = 1024 * 1024;

/** For a table whose rows are all kept in memory. */
export const TABLE_LIMITS = {
  /** A CSV file or a workbook, taken out of any gzip or zip. */
  bytes: 32 * MIB,
  /** The parts of a workbook that are read. */
  unpackedBytes: 256 * MIB,
  /** The text that a workbook's cells share, which is kept in memory. */
  sharedStringBytes: 256 * MIB,
  sheets: 1_000,
  mergedRanges: 1_000_000,
  /** Over all sheets. */
  rows: 500_000,
  columns: 256,
  rowCharacters: 65_536,
  /** The heading row is one of this many first rows that are not empty. */
  titleRows: 50,
  /** Reading stops at this many. */
  problems: 1_000,
};

export type TableLimits = Readonly<typeof TABLE_LIMITS>;

/** For a table that is streamed. All of FEHB has about four million enrollees. */
export const ROSTER_LIMITS: TableLimits = {
  ...TABLE_LIMITS,
  bytes: 1024 * MIB,
  unpackedBytes: 4096 * MIB,
  rows: 5_000_000,
};

export function tooLarge(fileName: string, limit: number, unit: string): Refusal {
  return new Refusal(
    'too-large',
    `${fileName} is over the limit of ${formatCount(limit)} ${unit}. Remove what is not needed, or split it into smaller files.`,
  );
}
