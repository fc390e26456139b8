import { textOf, type Traits } from '@cler/decoding';
import { Refusal } from '@cler/fehb';
import { setImmediate } from 'node:timers/promises';
import { CsvSplitter, StrayQuote } from './csv-splitter';
import { tooLarge } from './limits';
import { placeOf } from './notices';
import { isFilled, tidyCell, type Sheet, type SheetRow, type TableFile } from './sheet';

const SEPARATORS = { comma: ',', tab: '\t', semicolon: ';', bar: '|' };
const OPENING_CHARACTERS = 262_144;
const FILLED_LINE = /[^\s,;|"][^\n]*/g;
/** A file that turns out to be this long has its lines counted, which refuses one past the limit in seconds. */
const COUNTED_FROM_ROW = 50_000;
/** Excel saves every row that has a format, and that can be all that it has. */
const MOST_EMPTY_ROWS = 1_048_576;

function lengthWithout(text: string, finalCharacters: string): number {
  let end = text.length;
  while (end > 0 && finalCharacters.includes(text.charAt(end - 1))) end--;
  return end;
}

/** The text in pieces, with every line ended by LF, and without the NULs or Ctrl-Z that may pad its end. */
async function* linesOf({ source, name }: TableFile, traits: Traits = new Set()): AsyncGenerator<string> {
  let held = '';
  for await (const piece of textOf(source(), traits)) {
    const text = held + piece;
    const end = lengthWithout(text, '\0\x1a');
    if (text.slice(0, end).includes('\0'))
      throw new Refusal('invalid', `${name} is neither text nor an Excel workbook. Save it as CSV UTF-8 or .xlsx.`);
    // The LF that belongs to a last CR, or to two, is in the next piece.
    const whole = end < text.length ? end : Math.max(lengthWithout(text, '\r'), end - 2);
    held = text.slice(whole, whole + 2);
    yield text.slice(0, whole).replace(/\r\r?\n|[\r\x85]/g, '\n');
    // Lets a server answer others while it reads a large table.
    await setImmediate();
  }
  yield '\n';
}

async function checkLineCount(file: TableFile): Promise<void> {
  let count = 0;
  let unended = '';
  for await (const piece of linesOf(file)) {
    const text = unended + piece;
    const end = text.lastIndexOf('\n') + 1;
    count += text.slice(0, end).match(FILLED_LINE)?.length ?? 0;
    unended = text.slice(end, end + file.limits.rowCharacters);
    if (count > file.limits.rows + file.limits.titleRows) throw tooLarge(file.name, file.limits.rows, 'rows');
  }
}

function rowOf(number: number, texts: string[], { name, limits }: TableFile): SheetRow | null {
  if (texts.length > limits.columns && texts.splice(limits.columns).some((text) => /\S/.test(text)))
    throw tooLarge(name, limits.columns, 'columns');
  if (texts.reduce((sum, text) => sum + text.length, 0) > limits.rowCharacters)
    throw tooLarge(name, limits.rowCharacters, 'characters in a row');
  const cells = texts.map(tidyCell);
  return cells.some(isFilled) ? { number, cells, written: texts } : null;
}

function strayQuoteIn(fileName: string, row: number): Refusal {
  return new Refusal('invalid', `${fileName} cannot be split into cells.`, [
    {
      where: placeOf(fileName, { row }),
      message: 'A quotation mark is not closed, or text follows the closing one. Correct or remove it.',
    },
  ]);
}

async function* rowsOf(file: TableFile, separator: string, traits: Traits): AsyncGenerator<SheetRow[]> {
  const { name, limits } = file;
  const splitter = new CsvSplitter(separator);
  let number = 0;
  for await (const piece of linesOf(file, traits)) {
    const rows: SheetRow[] = [];
    const before = number;
    try {
      for (const texts of splitter.split(piece)) {
        const row = rowOf(++number, texts, file);
        if (row) rows.push(row);
      }
    } catch (error) {
      throw error instanceof StrayQuote ? strayQuoteIn(name, number + 1) : error;
    }
    if (splitter.rest.length > 2 * limits.rowCharacters) {
      if (splitter.rest.includes('\n')) break;
      throw tooLarge(name, limits.rowCharacters, 'characters in a row');
    }
    if (number > 2 * limits.rows + MOST_EMPTY_ROWS) throw tooLarge(name, limits.rows, 'rows');
    if (before < COUNTED_FROM_ROW && number >= COUNTED_FROM_ROW) await checkLineCount(file);
    yield rows;
  }
  if (splitter.rest !== '') throw strayQuoteIn(name, number + 1);
}

function firstRowsOf(text: string, separator: string, file: TableFile): SheetRow[] {
  const opening: SheetRow[] = [];
  let number = 0;
  try {
    for (const texts of new CsvSplitter(separator).split(text)) {
      const row = rowOf(++number, texts.slice(0, file.limits.columns), file);
      if (row && opening.push(row) === file.limits.titleRows) break;
    }
  } catch (error) {
    // Under a wrong separator, good quoting looks broken; and a real fault is reported when the rows are read.
    if (!(error instanceof StrayQuote)) throw error;
  }
  return opening;
}

function encodingIn(traits: Traits): string {
  if (traits.has('ebcdic037') || traits.has('ebcdic1047')) return 'EBCDIC';
  return traits.has('utf16') ? 'utf-16' : traits.has('windows1252') ? 'windows-1252' : 'utf-8';
}

/** The text as each common separator would split it. The headings decide which is right. */
export async function textSheets(file: TableFile): Promise<Sheet[]> {
  const traits: Traits = new Set();
  let text = '';
  for await (const piece of linesOf(file, traits)) if ((text += piece).length >= OPENING_CHARACTERS) break;
  return Object.entries(SEPARATORS).map(([word, separator]) => ({
    name: null,
    isHidden: false,
    opening: firstRowsOf(text, separator, file),
    format: () => `${word}-separated ${encodingIn(traits)}`,
    rows: () => rowsOf(file, separator, traits),
  }));
}
