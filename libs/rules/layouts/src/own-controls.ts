import {
  addQuarters,
  compactDay,
  firstDayOf,
  isQuarter,
  isUsableSsn,
  nearestQuarter,
  parseCompactDay,
  type ControlTable,
  type Day,
  type FieldPlace,
  type LayoutTable,
  type Quarter,
} from '@cler/fehb';
import { CONTROL_LAYOUT, STANDARD_FOOTER, STANDARD_HEADER, type ControlRecord } from './enrollment-layouts';
import { readDate, readNumber } from './field-formats';
import { endOf } from './layout';
import { markOf } from './own-layout';
import { payPeriodHeading } from './pay-period-header';

/** What is known of a file from elsewhere. It counts only where the file does not say. */
export interface KnownHeading {
  quarter?: Quarter;
  asOf?: Day;
  processingCode?: string;
  /** Makes a pay-period file of one that has no standard header to say so, and replaces its as-of date. */
  periodEnd?: Day;
}

/** The fields that a header or footer has, as text in the standard formats. */
export type ControlValues = Partial<Record<'submitter' | 'asOf' | 'year' | 'quarter' | 'processingCode', string>> &
  Pick<ControlRecord, 'count' | 'total' | 'isPayPeriod'>;

export const NO_VALUES: ControlValues = { count: 'absent', total: 'absent' };

const STANDARD_CONTROL: ControlTable = {
  fields: Object.fromEntries(
    CONTROL_LAYOUT.fields
      .filter(({ name }) => name !== 'recordType' && name !== 'side')
      .map(({ name, start, length }) => [name === 'asOfDate' ? 'asOf' : name, { start, length }]),
  ),
};

export function controlTableOf(table: LayoutTable, kind: 'header' | 'footer'): ControlTable | null {
  return table[kind] === undefined ? STANDARD_CONTROL : table[kind];
}

const textAt = (line: string, place: FieldPlace): string =>
  line
    .slice(place.start - 1, endOf(place))
    .trim()
    .toUpperCase();

function figureAt(line: string, place: FieldPlace | undefined): ControlRecord['count'] {
  if (!place) return 'absent';
  const text = textAt(line, place);
  return text === '' ? 'blank' : (readNumber(text, place.format) ?? 'unreadable');
}

export function controlValuesOf(
  line: string,
  { fields: { count, total, asOf, ...texts } }: ControlTable,
): ControlValues {
  return {
    ...Object.fromEntries(Object.entries(texts).map(([name, place]) => [name, textAt(line, place)])),
    ...(asOf && { asOf: readDate(textAt(line, asOf), asOf.format) }),
    count: figureAt(line, count),
    total: figureAt(line, total),
  };
}

export function beginsAs(line: string, mark: string): boolean {
  return line.slice(0, mark.length).toUpperCase().padEnd(mark.length) === mark;
}

export function isHeader(line: string, table: LayoutTable): boolean {
  if (table.header === undefined) return STANDARD_HEADER.test(line);
  return table.header !== null && beginsAs(line, markOf(table, 'header'));
}

/** Where details have no mark, one may start like the footer, with a name or an SSN. It has an SSN and no figures. */
export function isFooter(line: string, table: LayoutTable): boolean {
  const [footer, mark] = [controlTableOf(table, 'footer'), markOf(table, 'footer')];
  if (!footer || !beginsAs(line, mark) || (table.footer === undefined && !STANDARD_FOOTER.test(line))) return false;
  const { ssn } = table.fields;
  if (!ssn || !beginsAs(line, markOf(table, 'detail')) || !isUsableSsn(textAt(line, ssn))) return true;
  const { count, total } = controlValuesOf(line, footer);
  const figures = [count, total].filter((figure) => figure !== 'absent' && figure !== 'blank');
  return figures.length > 0 && !figures.includes('unreadable');
}

function quarterOf({ year, quarter, asOf }: ControlValues, known: KnownHeading): string {
  const day = parseCompactDay(asOf ?? '');
  const likely = (day ? nearestQuarter(day) : known.quarter) ?? (known.asOf ? nearestQuarter(known.asOf) : '');
  const [, ownYear = year, number = quarter] = /^(\d{4})?[-Q0]*(\d)$/.exec(quarter ?? '') ?? [];
  if (number === undefined) return ownYear === undefined ? likely : ownYear + likely.slice(4);
  if (ownYear !== undefined) return `${ownYear}Q${number}`;
  const near = isQuarter(likely) ? [0, -1, 1, -2].map((step) => addQuarters(likely, step)) : [];
  return near.find((each) => each.endsWith(`Q${number}`)) ?? '';
}

/** What a file's heading is, given what the file says and what is known beside. The quarter is '' if neither tells. */
export function completeHeading(
  values: ControlValues,
  known: KnownHeading,
): Pick<ControlRecord, 'asOfDate' | 'quarter' | 'processingCode' | 'count' | 'total' | 'isPayPeriod'> {
  const quarter = quarterOf(values, known);
  const periodEnd = values.isPayPeriod === undefined ? known.periodEnd : undefined;
  return {
    quarter,
    asOfDate: values.asOf ?? compactDay(known.asOf ?? (isQuarter(quarter) ? firstDayOf(quarter) : '')),
    processingCode: (values.processingCode ?? known.processingCode ?? '') || 'I',
    count: values.count,
    total: values.total,
    ...(values.isPayPeriod && payPeriodHeading(values.asOf ?? '')),
    ...(periodEnd && payPeriodHeading(compactDay(periodEnd))),
  };
}
