import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address } from '../../api/client';
import { Bars } from '../../charts/bars';
import { formatCount, formatDay, formatDollars, formatMoney, formatShare } from '../../text/format';
import { Card } from '../../ui/page';
import { AddressPager } from '../../ui/paged-table';
import { Table } from '../../ui/table';
import { Code, Codes, When } from '../../ui/values';
import type { Report } from './exports';

type Row = Report['rows'][number];
type Column = Report['columns'][number];

const FIGURES: Partial<Record<Column['type'], (value: number) => string>> = {
  count: formatCount,
  money: formatMoney,
  share: formatShare,
};

export function ReportView({ report }: { report: Report }): ReactNode {
  const { title, columns, rows, totals, chart, notes, rowCount, madeAt } = report;
  return (
    <div className="report">
      {chart && chart.bars.length > 0 && <Chart {...chart} />}
      <Table
        caption={title}
        rows={rows}
        empty="Nothing fits in this quarter."
        columns={columns.map((column) => ({
          title: column.title,
          numeric: column.type in FIGURES,
          cell: (row: Row) => <Cell row={row} column={column} />,
          total: totals && <Cell row={totals} column={column} />,
        }))}
      />
      <AddressPager shown={rows.length} total={rowCount} />
      <div className="hint">
        {notes.map((note) => (
          <div key={note}>{note}</div>
        ))}
        Made <When at={madeAt} />.
      </div>
    </div>
  );
}

function Chart({ title, type, series, bars }: NonNullable<Report['chart']>): ReactNode {
  const format = { count: formatCount, money: formatDollars, share: formatShare }[type];
  const spelledOut = bars.map(({ label, values }) => ({
    label: /^\d{3}$/.test(label) ? <Code code={Number(label)} /> : label,
    values,
  }));
  return (
    <Card title={title}>
      <Bars bars={spelledOut} series={series} format={format} />
    </Card>
  );
}

function Cell({ row, column: { key, type } }: { row: Row; column: Column }): ReactNode {
  const value = row.cells[key] ?? null;
  if (value === null) return null;
  if (type === 'discrepancy' && typeof value === 'number') return <Link to={`/discrepancies/${value}`}>{value}</Link>;
  if (key === 'codes')
    return (
      <div className="prose">
        <Codes codes={String(value).match(/\d+/g)?.map(Number) ?? []} />
      </div>
    );
  if (type === 'text') return <span className={String(value).length > 24 ? 'prose' : 'nowrap'}>{value}</span>;
  const figure = typeof value === 'number' ? FIGURES[type]?.(value) : undefined;
  const text = figure ?? (type === 'day' ? formatDay(String(value)) : value);
  const link = row.links[key];
  if (!link) return <span className="nowrap">{text}</span>;
  return <Link to={address(link.report ? `/reports/${link.report}` : '/discrepancies', link.filter)}>{text}</Link>;
}
