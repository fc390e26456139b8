import { Readable } from 'node:stream';
import type { Columns, RowOf } from './column';
import type { RowVisitor } from './row-reader';
import { TableReader, type TableReport } from './table-reader';

/** Visits every row of a table that is in memory. If it is refused, what was visited must be thrown away. */
export async function visitTable<C extends Columns>(
  bytes: Buffer,
  name: string,
  columns: C,
  visit: RowVisitor<C>,
): Promise<TableReport<C>> {
  const reader = new TableReader(() => Readable.from(bytes), name, columns);
  const batches = reader.visit(visit);
  while (!(await batches.next()).done);
  return reader.report;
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
