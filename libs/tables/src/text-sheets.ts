import { Refusal } from '@cler/fehb';
import { CsvError, parse, type Options } from 'csv-parse';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { decodeText, encodingOf } from '@cler/decoding';
import { TABLE_LIMITS, tooLarge } from './limits';
import { isFilled, tidyCell, type Sheet, type SheetRow } from './sheet';

const SEPARATORS = { comma: ',', tab: '\t', semicolon: ';', bar: '|' };
const CHUNK_BYTES = 16_384;
const OPENING_BYTES = 262_144;
const MOST_SPREADSHEET_ROWS = 1_048_576;

const CSV: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
  max_record_size: TABLE_LIMITS.rowCharacters,
  ignore_last_delimiters: TABLE_LIMITS.columns + 1,
};

async function* chunksOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    yield bytes.subarray(at, at + CHUNK_BYTES);
    // Lets a server answer others while it reads a large table.
    await setImmediate();
  }
}

function refusalFor(error: CsvError, fileName: string): Refusal {
  if (error.code === 'CSV_MAX_RECORD_SIZE')
    return tooLarge(fileName, TABLE_LIMITS.rowCharacters, 'characters in a row');
  // The parser's own message quotes the cell, which may be an SSN.
  return new Refusal('invalid', `${fileName} cannot be split into cells.`, [
    {
      where: `${fileName}, row ${Number(error.records) + 1}`,
      message: 'A quotation mark is not closed, or text follows the closing one. Correct or remove it.',
    },
  ]);
}

async function* rowsOf(utf8: Buffer, fileName: string, options: Options): AsyncGenerator<SheetRow> {
  const records: AsyncIterable<string[]> = Readable.from(chunksOf(utf8)).pipe(parse({ ...CSV, ...options }));
  let number = 0;
  try {
    for await (const record of records) {
      if (++number > MOST_SPREADSHEET_ROWS) throw tooLarge(fileName, TABLE_LIMITS.rows, 'rows');
      if (record[TABLE_LIMITS.columns]?.match(/[^\s,;|]/)) throw tooLarge(fileName, TABLE_LIMITS.columns, 'columns');
      const cells = record.slice(0, TABLE_LIMITS.columns).map(tidyCell);
      if (cells.some(isFilled)) yield { number, cells };
    }
  } catch (error) {
    throw error instanceof CsvError ? refusalFor(error, fileName) : error;
  }
}

async function openingOf(utf8: Buffer, fileName: string, delimiter: string): Promise<SheetRow[]> {
  const opening: SheetRow[] = [];
  // Under a wrong separator, good quoting looks broken; and a real fault is reported when the rows are read.
  const options = { delimiter, skip_records_with_error: true, max_record_size: 0 };
  for await (const row of rowsOf(utf8.subarray(0, OPENING_BYTES), fileName, options)) {
    if (opening.push(row) === TABLE_LIMITS.titleRows) break;
  }
  return opening;
}

/** The text as each common separator would split it. The headings decide which is right. */
export async function textSheets(bytes: Buffer, fileName: string): Promise<Sheet[]> {
  const { text } = decodeText(bytes);
  const encoding = encodingOf(bytes);
  let end = text.length;
  while (text[end - 1] === '\0' || text[end - 1] === '\x1a') end--;
  const utf8 = Buffer.from(text.slice(0, end).replace(/\r\r?\n|[\r\x85]/g, '\n'));
  if (utf8.includes(0)) {
    throw new Refusal('invalid', `${fileName} is neither text nor an Excel workbook. Save it as CSV UTF-8 or .xlsx.`);
  }
  return Promise.all(
    Object.entries(SEPARATORS).map(async ([name, delimiter]) => ({
      format: `${name}-separated ${encoding}`,
      opening: await openingOf(utf8, fileName, delimiter),
      rows: () => rowsOf(utf8, fileName, { delimiter }),
    })),
  );
}
