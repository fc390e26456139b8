import { z } from 'zod';

export const FORMATS = ['json', 'csv', 'xlsx', 'pdf'] as const;
export type Format = (typeof FORMATS)[number];

const FIGURES = ['count', 'money', 'share'] as const;

const parameterView = z.object({
  name: z.string(),
  label: z.string(),
  kind: z.enum(['quarter', 'office', 'carrier', 'text', 'number', 'choice', 'flag']),
  choices: z.array(z.string()).optional(),
});
export type ParameterView = z.infer<typeof parameterView>;

export const catalogueEntry = z.object({
  name: z.string(),
  title: z.string(),
  description: z.string(),
  slow: z.boolean().describe('Whether it reads two whole quarters, and so is better queued.'),
  parameters: z.array(parameterView),
});

export const settingView = z.object({ name: z.string(), label: z.string(), value: z.string() });
export type Setting = z.infer<typeof settingView>;

const columnView = z.object({
  key: z.string(),
  title: z.string(),
  type: z
    .enum(['text', 'id', 'discrepancy', 'day', ...FIGURES])
    .describe("`money` is in cents, `share` is from 0 to 1, and `discrepancy` is a discrepancy's id."),
});
export type ColumnView = z.infer<typeof columnView>;

const linkView = z.object({
  report: z.string().nullable().describe('The report that shows what is behind the figure, or null for the worklist.'),
  filter: z.record(z.string(), z.string()),
});
export type Link = z.infer<typeof linkView>;

const rowView = z
  .object({
    cells: z.record(z.string(), z.union([z.string(), z.number(), z.null()])),
    links: z.record(z.string(), linkView),
  })
  .meta({ id: 'ReportRow' });
export type Row = z.infer<typeof rowView>;
export type Cell = Row['cells'][string];

const chartView = z.object({
  title: z.string(),
  type: z.enum(FIGURES),
  series: z.array(z.string()),
  bars: z.array(z.object({ label: z.string(), values: z.array(z.number().nullable()) })),
});
export type Chart = z.infer<typeof chartView>;

export const reportView = z.object({
  name: z.string(),
  title: z.string(),
  description: z.string(),
  madeAt: z.string(),
  parameters: z.array(settingView),
  notes: z.array(z.string()),
  columns: z.array(columnView),
  rowCount: z.number().describe('Of all pages.'),
  formats: z.array(z.enum(FORMATS)).describe('Those that hold this many rows.'),
  totals: rowView.nullable(),
  chart: chartView.nullable(),
  rows: z.array(rowView),
});

/** A report as typed data, which each format renders. Its rows come a batch at a time. */
export type Report = Omit<z.infer<typeof reportView>, 'rows'> & { rows: AsyncIterable<Row[]> };
