// The same invented roster as CSV and as a workbook with shared strings and number formats, as Excel saves one.
import { addDays } from '@cler/fehb';
import { strFromU8, unzipSync, Zip, ZipDeflate } from 'fflate';
import { blankRoster } from '@cler/reference';

const HEADINGS = [
  'SSN',
  'Last Name',
  'First Name',
  'Enrollment Code',
  'Effective Date',
  'Amount',
  'Employee ID',
  'POI',
];
const ROWS_PER_PIECE = 2_000;
const FIRST_SERIAL_DAY = 45_000;
const DAYS = Array.from({ length: 1_000 }, (_, at) => addDays('1899-12-30', FIRST_SERIAL_DAY + at));
const lettersOf = (number: number): string =>
  number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'.charAt(+digit));
const LAST_NAMES = Array.from({ length: 50_000 }, (_, at) => `Mar${lettersOf(at)}`);
const FIRST_NAMES = Array.from({ length: 5_000 }, (_, at) => `Ro${lettersOf(at)}`);
const CODES = ['A11', 'A12', 'A13', 'B21', 'B22'];
const TEXTS = [...HEADINGS, ...LAST_NAMES, ...FIRST_NAMES, ...CODES];
const TEXT_NUMBERS = new Map(TEXTS.map((text, at) => [text, at]));

interface Person {
  ssn: string;
  texts: string[];
  day: number;
  amount: number;
  id: number;
  poi: number;
}

function personAt(row: number): Person {
  const pick = (list: string[]): string => list[(row * 7_919) % list.length] ?? '';
  const digits = String(100_000_000 + ((row * 104_729) % 500_000_000));
  return {
    ssn: `${digits.slice(0, 3)}-${digits.slice(3, 5)}-${digits.slice(5)}`,
    texts: [pick(LAST_NAMES), pick(FIRST_NAMES), pick(CODES)],
    day: row % DAYS.length,
    amount: (30_000 + ((row * 37) % 90_000)) / 100,
    id: 1_000_000 + row,
    poi: 1_000 + (row % 40),
  };
}

function* piecesOf(rows: number, write: (person: Person, row: number) => string): Generator<string> {
  for (let first = 0; first < rows; first += ROWS_PER_PIECE) {
    const length = Math.min(ROWS_PER_PIECE, rows - first);
    yield Array.from({ length }, (_, at) => write(personAt(first + at), first + at)).join('');
  }
}

export function* csvOf(rows: number): Generator<string> {
  yield `${HEADINGS.join()}\r\n`;
  yield* piecesOf(
    rows,
    ({ ssn, texts, day, amount, id, poi }) => `${[ssn, ...texts, DAYS[day], amount.toFixed(2), id, poi].join()}\r\n`,
  );
}

function* sheetOf(rows: number): Generator<string> {
  const shared = (number = 0): string => ` t="s"><v>${number}`;
  const rowOf = (number: number, cells: string[]): string =>
    `<row r="${number}" spans="1:8">${cells.map((cell, at) => `<c r="${'ABCDEFGH'.charAt(at)}${number}"${cell}</v></c>`).join('')}</row>`;
  yield `<worksheet><sheetData>${rowOf(1, [...HEADINGS.keys()].map(shared))}`;
  yield* piecesOf(rows, ({ texts, day, amount, id, poi }, row) =>
    rowOf(row + 2, [
      shared(TEXTS.length + row),
      ...texts.map((text) => shared(TEXT_NUMBERS.get(text))),
      ` s="2"><v>${FIRST_SERIAL_DAY + day}`,
      ` s="3"><v>${amount}`,
      `><v>${id}`,
      `><v>${poi}`,
    ]),
  );
  yield '</sheetData></worksheet>';
}

function* sharedStringsOf(rows: number): Generator<string> {
  const item = (text: string): string => `<si><t>${text}</t></si>`;
  yield `<sst>${TEXTS.map(item).join('')}`;
  yield* piecesOf(rows, ({ ssn }) => item(ssn));
  yield '</sst>';
}

/** Fills the blank roster, whose styles 2 and 3 are a date and an amount. */
export function* workbookOf(rows: number): Generator<Uint8Array> {
  const blank = Object.entries(unzipSync(blankRoster('payroll', 'xlsx')));
  const parts: Record<string, Iterable<string>> = {
    ...Object.fromEntries(blank.map(([path, bytes]) => [path, [strFromU8(bytes)]])),
    'xl/worksheets/sheet1.xml': sheetOf(rows),
    'xl/sharedStrings.xml': sharedStringsOf(rows),
  };
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.push(bytes);
  });
  for (const [path, pieces] of Object.entries(parts)) {
    const part = new ZipDeflate(path, { level: 1 });
    zip.add(part);
    for (const piece of pieces) {
      part.push(Buffer.from(piece));
      yield* packed.splice(0);
    }
    part.push(new Uint8Array(), true);
  }
  zip.end();
  yield* packed;
}
