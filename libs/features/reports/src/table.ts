import { setImmediate as turn } from 'node:timers/promises';
import type { Paging } from '@cler/platform';
import type { Cell, Chart, ColumnView, Link, Row } from './report.dto';

const BATCH = 250;
const MAX_BARS = 15;

export interface Column<Item> extends ColumnView {
  value: (item: Item) => Cell | undefined;
  link?: (item: Item) => Link | undefined;
}

/** What a definition makes. */
export interface Table {
  columns: ColumnView[];
  rowCount: number;
  rows(page?: Paging): AsyncIterable<Row[]>;
  totals: Row | null;
  notes: string[];
  chart: Chart | null;
}

/** A maker of columns for one kind of item, so that each column stands on one line. */
export function columnsFor<Item>(): (
  key: string,
  title: string,
  type: ColumnView['type'],
  value: Column<Item>['value'],
  link?: Column<Item>['link'],
) => Column<Item> {
  return (key, title, type, value, link) => ({ key, title, type, value, link });
}

export function headsOf(columns: ColumnView[]): ColumnView[] {
  return columns.map(({ key, title, type }) => ({ key, title, type }));
}

export function rowOf<Item>(columns: Column<Item>[], item: Item): Row {
  const row: Row = { cells: {}, links: {} };
  for (const column of columns) {
    const cell = column.value(item) ?? '';
    row.cells[column.key] = cell === '' ? null : cell;
    const link = cell === '' || cell === 0 ? undefined : column.link?.(item);
    if (link) row.links[column.key] = link;
  }
  return row;
}

/** A table whose items fit in memory. Its total is one more item, so that shares are worked out as in any row. */
export function summary<Item>(
  columns: Column<Item>[],
  items: Item[],
  { total, notes = [], chart }: { total?: Item; notes?: string[]; chart?: Chart },
): Table {
  const totals = total && items.length ? rowOf(columns, total) : null;
  if (totals && columns[0]) totals.cells[columns[0].key] = 'Total';
  return {
    columns: headsOf(columns),
    rowCount: items.length,
    totals,
    notes,
    chart: chart?.bars.length ? cutDown(chart) : null,
    async *rows(page) {
      const wanted = page ? items.slice((page.page - 1) * page.pageSize, page.page * page.pageSize) : items;
      for (let from = 0; from < wanted.length; from += BATCH) {
        yield wanted.slice(from, from + BATCH).map((item) => rowOf(columns, item));
        await turn();
      }
    },
  };
}

function cutDown(chart: Chart): Chart {
  if (chart.bars.length <= MAX_BARS) return chart;
  const size = ({ values }: Chart['bars'][number]): number => Math.max(...values.map((value) => value ?? 0));
  const bars = [...chart.bars].sort((a, b) => size(b) - size(a)).slice(0, MAX_BARS);
  return { ...chart, title: `${chart.title}: the ${MAX_BARS} highest`, bars };
}

/** Null where there is no whole to take a share of. */
export function shareOf(part: number, whole: number): number | null {
  return whole ? Math.round((part / whole) * 10_000) / 10_000 : null;
}

export function sumsOf<Key extends string>(
  items: readonly Record<NoInfer<Key>, number>[],
  ...keys: Key[]
): Record<Key, number> {
  const sums = keys.map((key) => [key, items.reduce((sum, item) => sum + item[key], 0)]);
  return Object.fromEntries(sums) as Record<Key, number>;
}
