import { daysBetween, isDay } from '@cler/fehb';
import { Zip, ZipDeflate } from 'fflate';
import type { Cell, ColumnView, Report, Row } from '../report.dto';
import { isFigure, textOf } from './cell-text';
import { partsAround, SHEET_START, SHEETS, STYLE } from './xlsx-parts';

const DAY_ZERO = '1899-12-30';
const MAX_WIDTH = 50;
const FIT_TO_PAGE = '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';
const SHEET_END = '<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>';
const FROZEN_HEADER =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

/** A workbook, written as its rows come. The libraries at hand hold every cell in memory, and a quarter has millions. */
export async function* xlsx(report: Report, made: string): AsyncGenerator<Buffer> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  const open = (path: string): ZipDeflate => {
    const part = new ZipDeflate(path, { level: 1 });
    zip.add(part);
    return part;
  };

  const sheet = open(SHEETS.report);
  const written = { rows: 0 };
  for await (const text of reportSheet(report, written)) {
    sheet.push(Buffer.from(text));
    if (ready.length) yield Buffer.concat(ready.splice(0));
  }
  sheet.push(new Uint8Array(), true);

  const range = `$A$1:$${letterOf(report.columns.length - 1)}$${written.rows}`;
  for (const [path, text] of Object.entries({ ...partsAround(range), [SHEETS.about]: aboutSheet(report, made) }))
    open(path).push(Buffer.from(text), true);
  zip.end();
  yield Buffer.concat(ready);
}

async function* reportSheet({ columns, rows, totals }: Report, written: { rows: number }): AsyncGenerator<string> {
  const start = (sample: Row[]): string => {
    const widths = columns.map((column) => widthOf(column, totals ? [...sample, totals] : sample));
    const headings = columns.map((column, at) =>
      textCell(`${letterOf(at)}1`, isFigure(column) ? STYLE.figureHeading : STYLE.heading, column.title),
    );
    written.rows = 1;
    return `${SHEET_START}${FIT_TO_PAGE}${FROZEN_HEADER}${columnsOf(widths)}<sheetData><row r="1" ht="48" customHeight="1">${headings.join('')}</row>`;
  };
  const line = ({ cells }: Row, number: number, bold = false): string =>
    `<row r="${number}">${columns.map(({ key, type }, at) => cellOf(`${letterOf(at)}${number}`, type, cells[key], bold)).join('')}</row>`;

  for await (const batch of rows) {
    if (!written.rows) yield start(batch);
    yield batch.map((row) => line(row, ++written.rows)).join('');
  }
  if (!written.rows) yield start([]);
  // An empty row keeps the totals out of a sort or a filter.
  if (totals) yield line(totals, written.rows + 2, true);
  yield `</sheetData><autoFilter ref="A1:${letterOf(columns.length - 1)}${written.rows}"/>${SHEET_END}`;
}

function aboutSheet({ title, description, parameters, notes }: Report, made: string): string {
  const facts = [
    ['Report', title],
    ['Shows', description],
    ...parameters.map(({ label, value }) => [label, value]),
    ['Made', made],
    ...notes.map((note) => ['Note', note]),
  ];
  const rows = facts.map(([label = '', value = ''], at) => {
    const cells = textCell(`A${at + 1}`, STYLE.heading, label) + textCell(`B${at + 1}`, STYLE.paragraph, value);
    return `<row r="${at + 1}">${cells}</row>`;
  });
  return `${SHEET_START}${FIT_TO_PAGE}${columnsOf([28, 100])}<sheetData>${rows.join('')}</sheetData>${SHEET_END}`;
}

/** No report has more than 26 columns. */
const letterOf = (index: number): string => String.fromCharCode(65 + index);

function widthOf(column: ColumnView, sample: Row[]): number {
  const texts = [...column.title.split(' '), ...sample.map(({ cells }) => textOf(column, cells[column.key]))];
  return Math.min(Math.max(...texts.map(({ length }) => length)) * 1.15 + 3, MAX_WIDTH);
}

function columnsOf(widths: number[]): string {
  const each = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width.toFixed(1)}" customWidth="1"/>`,
  );
  return `<cols>${each.join('')}</cols>`;
}

function cellOf(place: string, type: ColumnView['type'], cell: Cell | undefined, bold: boolean): string {
  if (cell === null || cell === undefined) return '';
  const style = STYLE.of(type, bold);
  if (typeof cell === 'string' && !(type === 'day' && isDay(cell))) return textCell(place, style, cell);
  const number = typeof cell === 'string' ? daysBetween(DAY_ZERO, cell) : type === 'money' ? cell / 100 : cell;
  return `<c r="${place}" s="${style}"><v>${number}</v></c>`;
}

function textCell(place: string, style: number, text: string): string {
  const escaped = text
    .replace(/[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ' ')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    // Excel reads _x0041_ as the letter A, unless its underscore is itself written that way.
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return `<c r="${place}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}
