import { csvLine } from '@cler/tables';
import type { Cell, ColumnView, Report } from '../report.dto';

// Without it, Excel misreads accents.
const BYTE_ORDER_MARK = '\ufeff';

const snakeCase = (key: string): string => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function valueOf({ type }: ColumnView, cell?: Cell): Cell | undefined {
  return type === 'money' && typeof cell === 'number' ? cell / 100 : cell;
}

/** Rows alone, with no totals, so that a program can add up a column. */
export async function* csv({ columns, rows }: Report): AsyncGenerator<Buffer> {
  yield Buffer.from(BYTE_ORDER_MARK + csvLine(columns.map(({ key }) => snakeCase(key))));
  for await (const batch of rows) {
    const lines = batch.map(({ cells }) => csvLine(columns.map((column) => valueOf(column, cells[column.key]))));
    yield Buffer.from(lines.join(''));
  }
}
