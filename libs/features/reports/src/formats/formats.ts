import { formatCount, Refusal } from '@cler/fehb';
import type { Clock } from '@cler/platform';
import { FORMATS, type Format, type Report } from '../report.dto';
import { csv } from './csv';
import { json } from './json';
import { pdf } from './pdf';
import { xlsx } from './xlsx';

interface Renderer {
  noun: string;
  maxRows: number;
  /** @param made when the report was made, in words */
  render(report: Report, made: string): AsyncIterable<Buffer>;
}

const RENDERERS: Record<Format, Renderer> = {
  json: { noun: 'JSON', maxRows: Infinity, render: json },
  csv: { noun: 'CSV', maxRows: Infinity, render: csv },
  xlsx: { noun: 'an Excel file', maxRows: 1_000_000, render: xlsx },
  pdf: { noun: 'a PDF', maxRows: 10_000, render: pdf },
};

export function formatsHolding(rowCount: number): Format[] {
  return FORMATS.filter((format) => rowCount <= RENDERERS[format].maxRows);
}

export function requireRoom(format: Format, rowCount: number): void {
  const { noun, maxRows } = RENDERERS[format];
  if (rowCount <= maxRows) return;
  throw new Refusal(
    'too-large',
    `This report has ${formatCount(rowCount)} rows, and ${noun} holds at most ${formatCount(maxRows)}. Choose CSV, or narrow it with a filter.`,
  );
}

export function render(format: Format, report: Report, clock: Clock): AsyncIterable<Buffer> {
  return RENDERERS[format].render(report, clock.format(new Date(report.madeAt)));
}
