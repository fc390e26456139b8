import { formatCount, Refusal } from '@cler/fehb';

export const MIB = 1024 * 1024;

export const TABLE_LIMITS = {
  /** A CSV file or a workbook, as it is sent. */
  bytes: 32 * MIB,
  unpackedBytes: 64 * MIB,
  workbookParts: 2_000,
  /** Rows times columns, over all sheets. */
  workbookCells: 3_000_000,
  rows: 500_000,
  columns: 256,
  rowCharacters: 65_536,
  /** The heading row is one of this many first rows that are not empty. */
  titleRows: 50,
  /** Reading stops at this many. */
  problems: 1_000,
} as const;

export function tooLarge(fileName: string, limit: number, unit: string): Refusal {
  return new Refusal(
    'too-large',
    `${fileName} is over the limit of ${formatCount(limit)} ${unit}. Remove what is not needed, or split it into smaller files.`,
  );
}
