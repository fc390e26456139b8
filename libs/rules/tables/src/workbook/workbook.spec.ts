import { strFromU8, strToU8 } from 'fflate';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { dayCell, readTable, TABLE_LIMITS, TableReader, textCell } from '..';
import { CSV, PEOPLE, readPeople, SHEET } from '../people.fixture';
import { excelDate, workbook, workbookParts, zip, type CellValue, type WorkbookSpec } from '../workbook.fixture';

const COLUMNS = { key: { read: textCell }, value: { read: textCell }, day: { read: dayCell } };
const FROM_1904 = { settings: '<workbookPr date1904="true"/>' };

async function rowWith(heading: string, cell: CellValue, spec?: WorkbookSpec) {
  const file = workbook(
    {
      A: [
        ['key', heading],
        ['k', cell],
      ],
    },
    spec,
  );
  return (await readTable(file, 'a.xlsx', COLUMNS)).rows[0];
}

function rewritten(change: (xml: string) => string, rename = (name: string) => name) {
  const parts = Object.entries(workbookParts({ Roster: SHEET, Chart: [] }));
  return zip(Object.fromEntries(parts.map(([name, xml]) => [rename(name), strToU8(change(strFromU8(xml)))])));
}

describe('a cell', () => {
  it.each<[string, number, string]>([
    ['0000000', 4217, '0004217'],
    ['000\\-00\\-0000', 12345678, '012-34-5678'],
    ['"E"0', 4217, 'E4217'],
    ['0"."00', 40025, '400.25'],
    ['0.00E+00', 321549876, '321549876'],
    ['#,##0', 321549876, '321549876'],
    ['0', 400.25, '400.25'],
    ['0.00', 400.00153846, '400'],
    ['0.00', 1.005, '1.01'],
    ['0.0000', 400.0015, '400.0015'],
    ['General', 0.1 + 0.2, '0.3'],
    ['General', 1234567890123456, '1.234567890123456e+15'],
    ['_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)', -12.499, '-12.5'],
    ['0.0%', 0.025, '2.5%'],
    ['[$-409]mmmm\\ d\\,\\ yyyy;@', 46033, '2026-01-11'],
    ['m/d/yy h:mm', 46033.98, '2026-01-11'],
    ['m/d/yy', 46032.9999999999, '2026-01-11'],
    ['0 "days"', 3, '3 days'],
    ['no such format', 12, '12'],
  ])('with the format %s and the value %d is %s', async (format, value, text) => {
    expect((await rowWith('value', { format, value })).value).toBe(text);
  });

  it.each([
    ['t="b"', '<v>1</v>', 'TRUE'],
    ['t="d"', '<v>2026-01-11T23:30:00-05:00</v>', '2026-01-11'],
    ['t="s"', '<v>1</v>', 'Mori'],
    ['t="inlineStr"', '<is><r><t>Mu&#241;</t></r> <r><rPr><b/></rPr><t>oz &#x20BB7;</t></r></is>', 'Muñoz 𠮷'],
    ['t="inlineStr"', '<is><t><![CDATA[A & B]]>_x000D_</t></is>', 'A & B'],
    ['', '<f t="shared" si="0"/><v>7</v>', '7'],
    ['', '<f>A1-A1</f><v>0</v>', '0'],
    ['t="str"', '<f>""</f><v></v>', ''],
  ])('<c %s>%s is %j', async (attributes, content, text) => {
    const strings = ['<t/>', '<t>Mori</t><rPh sb="0" eb="1"><t>モリ</t></rPh>'];
    expect((await rowWith('value', { attributes, content }, { strings })).value).toBe(text);
  });

  it.each([excelDate(44571), 44571])('counts the date %j from 1904 where the workbook does', async (cell) => {
    expect((await rowWith('day', cell, FROM_1904)).day).toBe('2026-01-11');
  });

  it.each([
    ['', '<f>1+1</f>', '', /formula/],
    ['', '<f>1+1</f><v/>', '', /formula/],
    ['', '<f>1+1</f><v>0</v>', '<calcPr fullCalcOnLoad="1"/>', /formula/],
    ['t="e"', '<v>#CALC!</v>', '', /#CALC!/],
  ])('<c %s>%s %s is refused', async (attributes, content, settings, cause) => {
    await expect(rowWith('value', { attributes, content }, { settings })).rejects.toMatchObject({
      problems: [{ where: 'a.xlsx, row 2, column value', message: expect.stringMatching(cause) }],
    });
  });
});

describe('a sound workbook', () => {
  it.each<[string, Buffer]>([
    [
      'without addresses',
      rewritten((xml) => xml.replace('</is></c><c r="E3"', '</is></c><c/><c').replace(/ r="\w+"/g, '')),
    ],
    ['with namespace prefixes', rewritten((xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:'))],
    [
      'in strict OOXML',
      rewritten((xml) =>
        xml.replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument'),
      ),
    ],
    [
      'with a chart tab',
      rewritten((xml) => xml.replace('worksheet" Target="worksheets/sheet1', 'chartsheet" Target="chart')),
    ],
    ['with absolute links', rewritten((xml) => xml.replaceAll('Target="', 'Target="/xl/'))],
    [
      'with backslashes and capitals in its names',
      rewritten(String, (name) => name.replaceAll('/', '\\').toUpperCase()),
    ],
    ['on many lines', rewritten((xml) => xml.replaceAll('><', '>\r\n  <'))],
    [
      'with a format in the last cell',
      rewritten((xml) => xml.replace('</sheetData>', '<row r="1048576"><c r="XFD1048576" s="1"/></row>$&')),
    ],
    ['in a gzip', gzipSync(workbook({ Roster: SHEET }))],
    ['in a zip', zip({ 'roster.xlsx': workbook({ Roster: SHEET }) }, 0)],
  ])('is read %s', async (_, file) => {
    expect((await readPeople(file)).rows).toMatchObject(PEOPLE);
  });

  it('is not called damaged where its XML is not understood', async () => {
    await expect(readPeople(rewritten((xml) => `${xml}<`))).rejects.toThrow('in a way that CLER cannot read');
  });
});

it.each<[string, number, Buffer]>([
  ['rows', 1, workbook({ A: SHEET })],
  ['rows', 30_000, Buffer.from(CSV + 'x,x\n'.repeat(60_000))],
  ['bytes', 100, gzipSync(CSV.repeat(50))],
  ['rowCharacters', 10, workbook({ A: SHEET })],
  ['unpackedBytes', 100, workbook({ A: SHEET })],
  ['sheets', 1, workbook({ A: SHEET, B: [] })],
  ['mergedRanges', 1, workbook({ A: { rows: SHEET, merges: ['F1:F2', 'G1:G2'] } })],
  ['sharedStringBytes', 10, workbook({ A: SHEET }, { strings: ['<t>more than ten</t>'] })],
])('refuses a table past a limit on %s of %d', async (limit, most, file) => {
  const columns = { office: { read: textCell }, ssn: { read: textCell } };
  const reader = new TableReader(() => Readable.from(file), 'a', columns, {
    limits: { ...TABLE_LIMITS, [limit]: most },
  });
  await expect(Readable.from(reader.visit(() => {})).toArray()).rejects.toMatchObject({ kind: 'too-large' });
});
