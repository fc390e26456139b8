import { CODE_PAGES, decodeCodePage } from '@cler/decoding';
import { TABLE_LIMITS } from '.';
import { CSV, PEOPLE, readPeople, SHEET } from './people.fixture';
import { workbook, workbookParts, zip } from './workbook.fixture';

const ebcdic = (text: string) =>
  Buffer.from([...text].map((letter) => CODE_PAGES['ebcdic-037'].indexOf(letter.charCodeAt(0))));
const refusalOf = (file: string | Buffer) =>
  readPeople(file).then(
    () => null,
    (error) => error,
  );

describe('a table saved another way', () => {
  it.each<[string, string | Buffer]>([
    ['plain', CSV],
    ['with a byte-order mark and Windows line ends', `\ufeff${CSV.replaceAll('\n', '\r\n')}\x1a`],
    ['with old Mac line ends', CSV.replaceAll('\n', '\r')],
    ['in Windows-1252', Buffer.from(CSV, 'latin1')],
    ['as Unicode text', Buffer.from(`\ufeff${CSV.replaceAll(',', '\t')}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', Buffer.from(CSV, 'utf16le').swap16()],
    ['in EBCDIC', ebcdic(CSV.replaceAll('\n', '\x85'))],
    ['with decomposed accents', CSV.normalize('NFD')],
    ['with semicolons and decimal commas', `sep=;\n${CSV.replaceAll(',', ';').replaceAll('.', ',')}`],
    ['with a rule and a footnote', `${CSV}-----\nPrinted on 12/1/2026: page 1 of 1\n`],
    ['with bars', CSV.replaceAll(',', '|')],
    ['with every cell quoted and padded', CSV.replace(/[^,\n]+/g, ' "\u00a0$& " ')],
    ['under titles, with empty rows', `Roster of "North", by name\n,,,,\n\n${CSV.replaceAll('\n', '\n,,\n')}`],
    ['with a separator after each row but the first', CSV.replace(/0\n/g, '0,\n')],
    ['with repeated headings and a total', `${CSV}office,ssn,name,since,amount\nTotal,,,,"$1,222.50"\n`],
    [
      'as a clerk types it',
      'Amount ($),NAME,Notes,Social Security No.,Date,Office #\n"$1,234.50",Muñoz,"two\nlines",012-34-5678,1/11/2026,1000001\n(12.00),Lee,,="321549876",,\'02000002',
    ],
    ['as a workbook with typed cells', workbook({ Roster: SHEET })],
    ['on the second sheet, under a title', workbook({ Notes: [['Read me']], Roster: [['Roster'], [], ...SHEET] })],
  ])('reads the same %s', async (_, file) => {
    expect((await readPeople(file)).rows).toMatchObject(PEOPLE);
  });

  it('says how it understood each column and what it repaired', async () => {
    const table = await readPeople('Title\nName;Shoe;Social Security\nA;9;12345678\nB;8;12345679\n');
    expect(table).toMatchObject({
      format: 'semicolon-separated utf-8',
      present: ['ssn', 'name'],
      columns: [
        { letter: 'A', heading: 'Name', understoodAs: 'name' },
        { letter: 'B', heading: 'Shoe', understoodAs: null },
        { letter: 'C', heading: 'Social Security', understoodAs: 'ssn' },
      ],
      notices: [
        { where: 'people.csv, row 1', message: 'A title above the headings was left out.' },
        { where: 'people.csv, rows 3, 4, column Social Security', message: expect.stringMatching(/zeros/) },
      ],
    });
  });

  it('prefers an exact heading to a loose one', async () => {
    const { rows } = await readPeople('date,ssn (spouse),ssn,name,since\n1/1/1980,321549876,012345678,Lee,1/11/2026');
    expect(rows).toMatchObject([{ ssn: '012345678', since: '2026-01-11' }]);
  });

  it.each(['Jos\xc3\xa9', 'Jos\x82', 'Jos\x8e', '\xc8\xe2\xe0\xed'])(
    'doubts the accent of another code page in %j',
    async (name) => {
      const { notices } = await readPeople(Buffer.from(`ssn,name\n,Mu\xf1oz Pe\xf1a\n,${name}`, 'latin1'));
      expect(notices).toEqual([
        { where: 'people.csv, row 3, column name', message: expect.stringContaining('garbled') },
      ]);
    },
  );

  it('keeps a person whose name is Total', async () => {
    expect((await readPeople('name,ssn\nTotal,321-54-9876')).rows).toHaveLength(1);
  });

  it('decodes the bytes in which the code pages differ', () => {
    expect(decodeCodePage(Buffer.from([0xba, 0xc1, 0x00, 0xbb]), 'ebcdic-037')).toBe('[A\0]');
    expect(decodeCodePage(Buffer.from([0xad, 0xf0, 0x5f, 0xbd]), 'ebcdic-1047')).toBe('[0^]');
    expect(decodeCodePage(Buffer.from([0x7f, 0x80, 0x92, 0x9f, 0xa0]), 'windows-1252')).toBe('\x7f€’Ÿ\xa0');
  });
});

describe('a table that could be misread', () => {
  it('names every bad cell by row and column, and shows no SSN', async () => {
    const { problems } = await refusalOf('ssn,name,since\n\n1.23E+08,A,\n3215498761,,31/1/2026\n');
    expect(problems.map(({ where }) => where)).toEqual([
      'people.csv, row 3, column ssn',
      'people.csv, row 4, column ssn',
      'people.csv, row 4, column name',
      'people.csv, row 4, column since',
    ]);
    expect(JSON.stringify(problems)).not.toContain('32154');
  });

  it.each<[string, string | Buffer, RegExp]>([
    ['an unquoted separator', 'ssn,name\n321549876,Lee, Jr', /row 2.*3 cells under 2/],
    [
      'an unquoted separator before a blank last cell',
      'ssn,name,x\n012345678,A,\n321549876,Lee, Jr,',
      /row 3.*4 cells/,
    ],
    ['an unclosed quotation mark', 'ssn,name\n321549876,"Lee\n012345678,Roe\n', /row 2.*quotation/],
    ['quotation marks that swallow a row', 'ssn,name\n321549876,"Lee\n012345678,Roe"\n', /row 2.*next rows/],
    ['two columns with one meaning', 'ssn,name,Social Security\n,,', /Columns A and C/],
    ['a missing column', 'office,name\n1,A', /No column is headed ssn/],
    ['no headings', '321549876,Lee\n', /no row of headings/],
    ['no bytes', '', /empty/],
    ['a lost character', 'ssn,name\n321549876,Mu\ufffdoz', /character was lost/],
    [
      'a stray byte among UTF-8',
      Buffer.concat([Buffer.from('ssn,name\n,José Muñoz\n,L'), Buffer.from([0xe9])]),
      /row 3.*character was lost/,
    ],
    ['a PDF', '%PDF-1.7', /is a PDF/],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls/],
    ['a Word document', zip({ 'word/document.xml': Buffer.from('<document/>') }), /no Excel workbook/],
    ['a cut workbook', workbook({ Roster: SHEET }).subarray(0, 900), /damaged/],
    [
      'a workbook with one byte changed',
      Buffer.from(
        zip(workbookParts({ A: SHEET }), 0)
          .toString('latin1')
          .replace('321549876', '321549877'),
        'latin1',
      ),
      /damaged/,
    ],
    ['two sheets that fit', workbook({ North: SHEET, South: SHEET }), /North.*South/],
    [
      'a formula error',
      workbook({
        A: [
          ['name', 'ssn'],
          ['Lee', { attributes: 't="e"', value: '#N/A' }],
        ],
      }),
      /row 2, column ssn.*#N\/A/,
    ],
  ])('refuses %s', async (_, file, cause) => {
    const { kind, message, problems } = await refusalOf(file);
    expect(kind).toBe('invalid');
    expect(message + JSON.stringify(problems)).toMatch(cause);
  });
});

describe('limits', () => {
  it.each<[string, () => string | Buffer]>([
    ['MiB', () => Buffer.alloc(TABLE_LIMITS.bytes + 1, CSV)],
    ['characters in a row', () => `ssn,name\n,${'x'.repeat(TABLE_LIMITS.rowCharacters + 2)}`],
    ['columns', () => `ssn,name${',x'.repeat(300)}`],
  ])('refuses too many %s', async (unit, file) => {
    expect(await refusalOf(file())).toMatchObject({ kind: 'too-large', message: expect.stringContaining(`${unit}.`) });
  });

  it('stops listing problems at the limit', async () => {
    const { message, problems } = await refusalOf(`ssn,name\n${'x,A\n'.repeat(5000)}`);
    expect(problems).toHaveLength(TABLE_LIMITS.problems);
    expect(message).toContain('at least 1,000 problems');
  });
});
