import { countOf, maskSsnsIn, Refusal, type Problem } from '@cler/fehb';
import type { ColumnReading, Columns, RowOf } from './column';
import { candidateHeadings, chooseHeadings, readingsOf, type Headings } from './headings';
import { MIB, TABLE_LIMITS, tooLarge } from './limits';
import { RowReader, type RowVisitor } from './row-reader';
import { textSheets } from './text-sheets';

export interface TableReport<C extends Columns> {
  /** How the file was split: `sheet "Roster"`, `semicolon-separated windows-1252`. */
  format: string;
  columns: ColumnReading[];
  /** The columns that the file has. Any other was read as blank. */
  present: (keyof C & string)[];
  /** What was repaired, assumed or left out. */
  notices: Problem[];
}

const ZIP = '504b0304';
const OTHER_FORMATS = {
  '25504446': 'a PDF',
  d0cf11e0: 'an old-style (.xls) or password-protected Office file',
  '1f8b': 'packed with gzip',
};

async function findHeadings(bytes: Buffer, fileName: string, columns: Columns): Promise<Headings> {
  const signature = bytes.toString('hex', 0, 4);
  const other = Object.entries(OTHER_FORMATS).find(([start]) => signature.startsWith(start));
  if (other)
    throw new Refusal('invalid', `${fileName} is ${other[1]}. Send the table as CSV or as a plain .xlsx workbook.`);
  if (signature !== ZIP) {
    const bySeparator = candidateHeadings(await textSheets(bytes, fileName), columns);
    return chooseHeadings(bySeparator.slice(0, 1), columns, fileName);
  }
  const { workbookSheets } = await import('./workbook-sheets.js');
  return chooseHeadings(candidateHeadings(await workbookSheets(bytes, fileName), columns), columns, fileName);
}

/**
 * Reads CSV, TSV or xlsx, whichever the bytes are; the name is for messages. It keeps no rows. If a cell is bad,
 * one refusal at the end names each by row and column, and what was visited must be thrown away.
 */
export async function visitTable<C extends Columns>(
  bytes: Buffer,
  name: string,
  columns: C,
  visit: RowVisitor<C>,
): Promise<TableReport<C>> {
  const fileName = maskSsnsIn(name);
  if (bytes.length > TABLE_LIMITS.bytes) throw tooLarge(fileName, TABLE_LIMITS.bytes / MIB, 'MiB');
  if (bytes.length === 0) throw new Refusal('invalid', `${fileName} is empty.`);

  const headings = await findHeadings(bytes, fileName, columns);
  const reader = new RowReader(fileName, columns, headings, visit);
  let rows = 0;
  for await (const row of headings.sheet.rows()) {
    if (row.number <= headings.row.number) continue;
    if (++rows > TABLE_LIMITS.rows) throw tooLarge(fileName, TABLE_LIMITS.rows, 'rows');
    reader.read(row);
    if (reader.problems.length >= TABLE_LIMITS.problems) break;
  }

  const { problems, notices } = reader;
  if (problems.length > 0) {
    const count = `${problems.length >= TABLE_LIMITS.problems ? 'at least ' : ''}${countOf(problems.length, 'problem')}`;
    throw new Refusal('invalid', `${fileName} has ${count}, so none of it was taken.`, problems);
  }
  return {
    format: maskSsnsIn(headings.sheet.format),
    columns: readingsOf(headings),
    present: [...headings.places.keys()],
    notices: notices.list(),
  };
}

/** Like `visitTable`, and gives every row. */
export async function readTable<C extends Columns>(
  bytes: Buffer,
  name: string,
  columns: C,
  check?: RowVisitor<C>,
): Promise<TableReport<C> & { rows: RowOf<C>[] }> {
  const rows: RowOf<C>[] = [];
  const report = await visitTable(bytes, name, columns, (row, refuse, notice) => {
    check?.(row, refuse, notice);
    rows.push(row);
  });
  return { ...report, rows };
}
