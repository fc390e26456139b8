import type { Source } from '@cler/decoding';
import { countOf, Refusal, type Problem } from '@cler/fehb';
import { visitTable, TABLE_LIMITS, textCell, type Column } from '@cler/tables';
import { FILLER, type FesiField, type FesiLayout } from './layout';
import { FESI_LAYOUTS } from './documents';
import { fesiRecords, UNKNOWN_TYPE, type FesiRecord } from './records';

export interface FesiTable {
  headings: string[];
  rows: AsyncIterable<string[]>;
  /** Of text that stands in no column. */
  notices: Problem[];
}

type Row = Record<string, string>;

/** A name that several types have is one column, placed by its first position. */
function headingsOf(layouts: FesiLayout[]): string[] {
  const fields = layouts.flatMap((layout) => layout.fields).sort((a, b) => a.start - b.start);
  return [...new Set(fields.map(({ name }) => name))].filter((name) => name !== FILLER);
}

const hasStrayText = ({ fields, hasTextPastEnd }: FesiRecord): boolean =>
  hasTextPastEnd || fields.some(([{ name }, text]) => name === FILLER && text.trim() !== '');

/** Reads the file twice, since its types decide the columns. */
export async function fesiToTable(source: Source, fileName: string): Promise<FesiTable> {
  const layouts = new Set<FesiLayout | undefined>();
  const unknown: Problem[] = [];
  const notices: Problem[] = [];
  for await (const record of fesiRecords(source, fileName)) {
    const where = `${fileName}, line ${record.line}`;
    layouts.add(record.layout);
    if (!record.layout && unknown.push({ where, message: UNKNOWN_TYPE }) === TABLE_LIMITS.problems) break;
    if (notices.length < TABLE_LIMITS.problems && hasStrayText(record))
      notices.push({ where, message: "Text in a filler or past the record's end has no column, and was left out." });
  }
  if (unknown.length > 0) throw new Refusal('invalid', `${fileName} has lines that are no FESI documents.`, unknown);

  const headings = headingsOf(FESI_LAYOUTS.filter((layout) => layouts.has(layout)));
  async function* rows(): AsyncGenerator<string[]> {
    for await (const { fields } of fesiRecords(source, fileName)) {
      const values = new Map(fields.map(([{ name }, text]) => [name, text.trimEnd()]));
      yield headings.map((name) => values.get(name) ?? '');
    }
  }
  return { headings, rows: rows(), notices };
}

const THREE_DIGIT_TYPES = FESI_LAYOUTS.map(({ type }) => type).filter((type) => type.length === 3);
const HEADINGS = headingsOf(FESI_LAYOUTS);
const COLUMNS = Object.fromEntries(
  HEADINGS.map((name): [string, Column<string>] => [name, { read: textCell, keepsSpaces: true, ifAbsent: '' }]),
);

function layoutOf(row: Row): FesiLayout | undefined {
  return FESI_LAYOUTS.find(({ type, fields: [first] }) => first && row[first.name]?.trim().padStart(3, '0') === type);
}

const widthOf = (text: string): number => Array.from(text).length;
const lacksZeros = ({ format, length }: FesiField, text: string): boolean =>
  format.isZeroFilled && /^\d+$/.test(text) && text.length < length;

function writeRecord(row: Row, layout: FesiLayout, restoresZeros: boolean): string {
  const texts = layout.fields.map((field) => {
    const value = field.start === 1 ? layout.type : (row[field.name] ?? '');
    if (restoresZeros && lacksZeros(field, value)) return value.padStart(field.length, '0');
    const text = widthOf(value) > field.length ? value.trim() : value;
    return text + ' '.repeat(field.length - widthOf(text));
  });
  return `${texts.join('')}\n`;
}

function checkRow(row: Row, layout: FesiLayout, refuse: (column: string, message: string) => void): void {
  for (const name of HEADINGS.filter((heading) => row[heading])) {
    const field = layout.fields.find((each) => each.name === name);
    const width = widthOf(row[name]?.trim() ?? '');
    if (!field) refuse(name, `A ${layout.type} (${layout.title}) has no such field. Leave it blank.`);
    else if (width > field.length)
      refuse(name, `It has ${countOf(width, 'character')}, and the field holds ${field.length}. Shorten it.`);
  }
}

/** Gives each row as a record at full length, with its line ending. */
export async function fesiFromTable(
  bytes: Buffer,
  fileName: string,
): Promise<{ records: Iterable<string>; notices: Problem[] }> {
  const rows: [Row, FesiLayout][] = [];
  const { columns, notices } = await visitTable(bytes, fileName, COLUMNS, (row, refuse) => {
    const layout = layoutOf(row);
    if (!layout) {
      refuse(
        'DOCUMENT-TYPE',
        `It must be one of ${THREE_DIGIT_TYPES.join(', ')}, unless INDICATOR-CODE-RECORD-ID is 2055.`,
      );
      return;
    }
    checkRow(row, layout, refuse);
    rows.push([row, layout]);
  });
  if (rows.length === 0) throw new Refusal('invalid', `${fileName} has no rows under its headings.`);
  for (const { heading, understoodAs } of columns)
    if (!understoodAs)
      notices.push({ where: `${fileName}, column ${heading}`, message: 'No document has this field.' });

  const hasField = (test: (field: FesiField, text: string) => boolean): boolean =>
    rows.some(([row, { fields }]) => fields.some((field) => test(field, row[field.name] ?? '')));
  // A spreadsheet drops every leading zero. Where any is left, a short number was written so, and stays as it is.
  const restoresZeros = !hasField(({ format }, text) => format.isZeroFilled && /^0\d+$/.test(text));
  if (hasField(lacksZeros)) {
    const message = restoresZeros
      ? 'Leading zeros that a spreadsheet dropped were restored.'
      : 'Some numbers are shorter than their fields, and were written as they are. Check the result.';
    notices.push({ where: fileName, message });
  }
  function* records(): Generator<string> {
    for (const [row, layout] of rows) yield writeRecord(row, layout, restoresZeros);
  }
  return { records: records(), notices };
}
