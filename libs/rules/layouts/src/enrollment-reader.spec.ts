import { CODE_PAGES, type CodePage } from '@cler/decoding';
import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { DETAIL_LAYOUTS, EnrollmentReader, FILE_LIMITS, LINE_MARKS, lineAt, writeEnrollmentFile } from '.';
import { aRecord, HEADING, inChunks, readAll } from './enrollment-file.fixture';

const RECORDS = [
  aRecord(),
  aRecord({ ssn: '010232464', amount: -1234, effectiveDate: '20260301', use3: 'ENDS WITH THE LINE D' }),
  aRecord({ firstName: 'JOSÉ', lastName: 'MUÑOZ' }),
  aRecord({ firstName: 'RENÉE', middleName: 'ÅSA', lastName: 'PEÑA', effectiveDate: '20250101' }),
];

const linesOf = (records = RECORDS) => [...writeEnrollmentFile(HEADING, records)].map((line) => line.slice(0, -1));
const LINES = linesOf();
const joined = (ending: string, lines = LINES) => lines.map((line) => line + ending).join('');
const CLEAN = Buffer.from(joined('\n'));
const padded = (length: number, lines = LINES) => lines.map((line) => line.padEnd(length));
const encode = (text: string, page: CodePage) =>
  Buffer.from([...text].map((each) => CODE_PAGES[page].indexOf(each.charCodeAt(0))));

/** Each field cut or filled to its length in the units of `sized`. */
function repadded(sized: (field: string, length: number) => Buffer, lines = LINES): Buffer[] {
  return lines.map((line) =>
    line.startsWith('D')
      ? Buffer.concat(
          DETAIL_LAYOUTS.payroll.fields.map(({ start, length }) =>
            sized(line.slice(start - 1, start - 1 + length), length),
          ),
        )
      : Buffer.from(line),
  );
}
const byBytes = (lines = LINES) => repadded((field, length) => Buffer.from(field).subarray(0, length), lines);
const BY_BYTES = byBytes().map(String);

const withOneDigitChanged = (bytes: Uint8Array) =>
  Buffer.from(Buffer.from(bytes).toString('latin1').replace('010232464', '010232465'), 'latin1');

const SAVED: [detected: string, file: Buffer | string][] = [
  ['UTF-8, LF line endings', CLEAN],
  ['UTF-8, LF line endings', LINES.join('\n')],
  ['UTF-8, byte-order mark, CRLF line endings, final Ctrl-Z', `\ufeff${joined('\r\n')}\x1a`],
  ['UTF-8, CR line endings', joined('\r')],
  ['UTF-8, CRLF line endings', joined('\r\r\n')],
  ['UTF-8, NEL or separator line endings', joined('\u0085')],
  ['UTF-8, NEL or separator line endings', joined('\x1e')],
  ['UTF-8, no line endings', joined('')],
  ['UTF-8, no line endings', joined('', padded(226))],
  ['UTF-8, no line endings, over-padded lines', joined('', padded(256))],
  ['UTF-8, padded by bytes, no line endings', joined('', BY_BYTES)],
  ['UTF-8, padded by bytes, LF line endings', joined('\n', BY_BYTES)],
  [
    'UTF-8, padded by bytes, LF line endings, trimmed lines',
    joined(
      '\n',
      BY_BYTES.map((line) => line.trimEnd()),
    ),
  ],
  [
    'UTF-8, padded by bytes, LF line endings, over-padded lines',
    joined(
      '\n',
      BY_BYTES.map((line) => `${line}  `),
    ),
  ],
  [
    'UTF-8, LF line endings, trimmed lines',
    joined(
      '\n',
      LINES.map((line) => line.trimEnd()),
    ),
  ],
  ['UTF-8, LF line endings', joined('\n').normalize('NFD')],
  ['UTF-8, no line endings', joined('').normalize('NFD')],
  [
    'UTF-8, accents as separate characters, LF line endings',
    joined('\n', repadded((field, length) => Buffer.from(field.normalize('NFD').slice(0, length))).map(String)),
  ],
  [
    'UTF-8, LF line endings, NUL filler',
    joined('\n').replace(/ {2,}/g, (run) => '\0'.repeat(run.length)) + '\0'.repeat(500),
  ],
  ['UTF-8, LF line endings', joined('\n').replace('-001234', '000123M').replace('\nF', '\n\fF')],
  ['UTF-16, CRLF line endings', Buffer.from(`\ufeff${joined('\r\n')}`, 'utf16le')],
  ['UTF-16, LF line endings', Buffer.from(joined('\n'), 'utf16le')],
  ['UTF-16, LF line endings', Buffer.from(joined('\n'), 'utf16le').swap16()],
  ['Windows-1252, CRLF line endings', encode(joined('\r\n'), 'windows-1252')],
  ['Windows-1252, no line endings', encode(joined('', padded(226)), 'windows-1252')],
  ['EBCDIC (037), no line endings', encode(joined('', padded(226)), 'ebcdic-037')],
  ['EBCDIC (037), LF line endings', encode(joined('\u0085'), 'ebcdic-037')],
  ['gzip, UTF-8, LF line endings', gzipSync(CLEAN)],
  ['gzip, UTF-16, LF line endings', gzipSync(Buffer.from(joined('\n'), 'utf16le'))],
  ['zip, UTF-8, LF line endings', Buffer.from(zipSync({ q4: { 'file.txt': CLEAN }, '__MACOSX/._file.txt': CLEAN }))],
  ['zip, UTF-8, LF line endings', Buffer.from(zipSync({ 'file.txt': CLEAN }, { level: 0 }))],
];

describe('a file saved another way', () => {
  it.each(SAVED)('gives the same records as %s (%#)', async (detected, file) => {
    for (const chunk of [1, 7, 65_536]) {
      const { reader, records, lines } = await readAll(Buffer.from(file), { chunk });
      expect(records).toEqual(RECORDS);
      expect(lines).toEqual([2, 3, 4, 5]);
      expect(reader).toMatchObject({
        detected,
        obstacle: null,
        lineAfterFooter: null,
        footer: { count: 4, total: 118_766 },
      });
    }
  });

  it('tells EBCDIC 1047 from 037 by its brackets', async () => {
    const sent = [aRecord({ use1: '[NOTE]' })];
    for (const page of ['ebcdic-037', 'ebcdic-1047'] as const) {
      const { reader, records } = await readAll(encode(joined('\n', linesOf(sent)), page));
      expect([records, reader.detected]).toEqual([sent, expect.stringContaining(page.slice(7))]);
    }
  });

  it.each(['\n', '\r\n', '\r', ''])('finds the only accent at the end of a long file (ending %j)', async (ending) => {
    const sent = [...Array(5000).fill(aRecord()), aRecord({ lastName: 'MUÑOZ' })];
    const { records, lines } = await readAll(encode(joined(ending, linesOf(sent)), 'windows-1252'), { chunk: 100_003 });
    expect([records.length, records.at(-1)?.lastName, lines.at(-1)]).toEqual([5001, 'MUÑOZ', 5002]);
  });

  it('drops half a character from a name that was cut by bytes, and knows that it was cut', async () => {
    const lines = byBytes(linesOf([aRecord({ firstName: 'MARÍA-JOSEÑA' })]));
    const { records, marks } = await readAll(Buffer.concat(lines.flatMap((line) => [line, Buffer.from('\n')])));
    expect([records, marks]).toEqual([[aRecord({ firstName: 'MARÍA-JOSE' })], [LINE_MARKS.firstNameFull]]);
  });
});

describe('lines', () => {
  it("skips empty ones, and keeps the file's numbers", async () => {
    const { lines, reader } = await readAll(Buffer.from(`\n${joined('\n  \n')}`));
    expect([reader.header?.line, lines, reader.footer?.line]).toEqual([2, [4, 6, 8, 10], 12]);
  });

  it('marks one that is no detail or runs past its end', async () => {
    const { marks } = await readAll(
      Buffer.from(joined('\n', [LINES[0], 'FILE CONTINUES', `${LINES[1]} X`, `${LINES[3]}X`, LINES[5]])),
    );
    expect(marks).toEqual([LINE_MARKS.noDetail, LINE_MARKS.textPastEnd, LINE_MARKS.textPastEnd]);
  });

  it.each(['\n', '\r\n', '\n\n'])(
    'gives the same lines when read again for a selection (ending %j)',
    async (ending) => {
      const sent = Array.from({ length: 9000 }, (_, index) =>
        aRecord({ payrollId: `N${index + 1}`, use2: 'É'.repeat(index % 3) }),
      );
      const file = Buffer.from(
        joined(
          ending,
          linesOf(sent).map((line) => line.trimEnd()),
        ),
      );
      const first = await readAll(file);
      const lines = Int32Array.from(first.lines.filter((_, index) => index % 37 === 8));
      const reader = new EnrollmentReader(inChunks(file, 50_000));
      await reader.readHeader();
      const ids = [];
      for await (const batch of reader.readDetails({ lines, stride: first.reader.stride }))
        for (let index = 0; index < batch.count; index++)
          if (lines.includes(batch.lines[index])) ids.push(lineAt(batch, index).slice(36, 51).trim());
      expect(ids).toEqual(sent.filter((_, index) => index % 37 === 8).map(({ payrollId }) => payrollId));
    },
  );
});

describe('what cannot be read', () => {
  it.each([
    ['is empty', ''],
    ['is a PDF', '%PDF-1.7\n'],
    ['is a workbook', zipSync({ '[Content_Types].xml': CLEAN })],
    ['a table with separators', 'ssn,last_name,first_name,code\n'],
    ['begins with a detail record', joined('\n', LINES.slice(1))],
    ['more than one file', zipSync({ a: CLEAN, b: CLEAN })],
    ['gzip file is damaged', gzipSync(CLEAN).subarray(0, -9)],
    ['zip file is damaged', zipSync({ a: CLEAN }).subarray(0, 90)],
    ['zip file is damaged', withOneDigitChanged(zipSync({ a: CLEAN }, { level: 0 }))],
    ['Line 2 is longer than', `${LINES[0]}\n${'D'.repeat(FILE_LIMITS.lineBytes + 1)}\n`],
  ])('is named: %s', async (words, file) => {
    expect((await readAll(Buffer.from(file))).reader.obstacle).toContain(words);
  });

  it('stops an endless line and an endless archive, and closes their source', async () => {
    const blankLines = gzipSync(`${' '.repeat(60_000)}\n`.repeat(200));
    for (const [start, again, words] of [
      [Buffer.from('H'), Buffer.alloc(65_536, 'x'), 'is longer than'],
      [gzipSync(CLEAN), blankLines, 'times its size'],
    ] as const) {
      let closed = false;
      const reader = new EnrollmentReader(
        (async function* () {
          try {
            for (yield start; ;) yield again;
          } finally {
            closed = true;
          }
        })(),
      );
      await reader.readHeader();
      for await (const batch of reader.readDetails()) expect(batch.count).toBe(4);
      expect([reader.obstacle, closed]).toEqual([expect.stringContaining(words), true]);
    }
  });

  it.each([CLEAN, gzipSync(CLEAN), Buffer.from(zipSync({ a: CLEAN }))])(
    'lets the failure of a source through (%#)',
    async (file) => {
      async function* failing() {
        yield file.subarray(0, 60);
        throw new Error('The disk failed.');
      }
      await expect(new EnrollmentReader(failing()).readHeader()).rejects.toThrow('The disk failed.');
    },
  );
});

it.each(['', '   '])('tells padding by bytes where every field would pass one place off (line end %j)', async (end) => {
  const record = aRecord({ lastName: 'MUÑOZ', enrollmentCode: '105', effectiveDate: '20260101', use1: 'SYNTHETIC' });
  const lines = [...writeEnrollmentFile(HEADING, [record])].map((line) => line.trimEnd().replace('MUÑOZ ', 'MUÑOZ'));
  const saved = lines.map((line) => (end ? line.padEnd(226) + end : line)).join('\n');
  expect((await readAll(Buffer.from(saved))).records).toEqual([record]);
});
