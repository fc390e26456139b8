import { csvLine } from '@cler/tables';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { checkFesiRecord, fesiFromTable, fesiRecords, fesiToTable } from '..';
import { FESI_LAYOUTS } from './documents';
import { recordOf } from './records';

/** Texts by the position at which they start. */
type Texts = Record<number, string>;

const OPENING: Texts = { 4: '9010016601219440123', 24: '24', 56: 'CLERKABAG', 142: '2026' };
const GOOD: Record<string, Texts> = {
  '084': { ...OPENING, 151: '52012318500456', 170: '1' },
  '086': { ...OPENING, 151: '01520123185002282026', 176: '1' },
  '100': { ...OPENING, 151: 'A01007000', 230: '60', 261: '12-345', 303: 'C011000015' },
  '104': { ...OPENING, 151: '10110100', 163: '112926' },
  '110': {
    ...OPENING,
    142: '',
    151: '00000001N21001202509302026',
    189: '000050000001612ABC',
    243: '11292026C0102',
    412: '11302026',
  },
  '140': { ...OPENING, 151: 'S01', 159: '2400' },
  '151': { ...OPENING, 156: '240311 XT' },
  '160': { ...OPENING, 151: '003225104004006175007050', 175: '00100000800000200000020}' },
  '770': { ...OPENING, 151: '3FS YN', 166: '1001202509302026' },
  '2055': { 5: 'AG901001A1234512GS020100  0001', 74: '820260115', 84: 'A0A0000000000000000N', 114: 'ACLERKAB' },
};

function line(type: string, changes: Texts = {}): string {
  let text = type.padEnd(type === '2055' ? 500 : 3450);
  for (const [start, value] of [...Object.entries(GOOD[type] ?? {}), ...Object.entries(changes)])
    text = text.slice(0, Number(start) - 1) + value + text.slice(Number(start) - 1 + value.length);
  return text;
}

const problemsIn = (text: string) => checkFesiRecord(recordOf({ line: 1, text }));
const sourceOf = (content: string | Buffer) => () => Readable.from([Buffer.from(content)]);
const ALL = Object.keys(GOOD).map((type) => line(type));

async function toCsv(content: string | Buffer): Promise<string> {
  const { headings, rows } = await fesiToTable(sourceOf(content), 'batch.txt');
  let csv = csvLine(headings);
  for await (const row of rows) csv += csvLine(row);
  return csv;
}

const fromCsv = async (csv: string) => [...(await fesiFromTable(Buffer.from(csv), 'batch.csv')).records].join('');

it.each(FESI_LAYOUTS)('tiles a record of type $type', ({ type, fields, length }) => {
  expect([...fields.map(({ start }) => start), length + 1]).toEqual([
    1,
    ...fields.map((each) => each.start + each.length),
  ]);
  expect(length).toBe(type === '2055' ? 500 : 3450);
});

describe('checking', () => {
  it.each(Object.keys(GOOD))('passes a good %s without its trailing spaces', (type) => {
    expect(problemsIn(line(type).trimEnd())).toEqual([]);
  });

  it.each<[type: string, what: string, Texts, starts: number[]]>([
    ['085', 'an unknown type', {}, [1]],
    ['084', 'a wrong batch, SSN and pay period', { 10: '68', 22: 'X', 24: '00' }, [10, 14, 24]],
    ['084', 'text in fillers', { 23: 'X', 3450: 'X' }, [23, 171]],
    ['084', 'text past the end', { 3451: 'X' }, [3451]],
    ['084', 'an amount and a percentage', { 165: '00150' }, [165]],
    ['084', 'an amount under special handling', { 170: '3' }, [157]],
    ['084', "another agency's method", { 170: '4' }, [170]],
    ['084', "its own agency's method", { 4: '68', 170: '5' }, []],
    ['086', 'an unlisted transaction', { 151: '15' }, [151]],
    ['086', 'February 29 of a common year', { 165: '29' }, [165]],
    ['086', 'a thirteenth month', { 163: '13' }, [163]],
    ['086', 'no date', { 163: '        ' }, [163]],
    ['100', 'no routing number', { 304: '         ' }, [304]],
    ['100', 'a wrong routing number', { 304: '13' }, [304]],
    ['100', 'a space in the account', { 263: ' ' }, [261]],
    ['100', 'no payee at all', { 261: '      ', 303: '          ' }, [160]],
    [
      '100',
      'an address without its city',
      { 160: 'A B', 195: '1 ELM', 248: 'LA70129', 261: '      ', 303: '          ' },
      [232],
    ],
    ['100', 'punctuation', { 160: 'ACME, INC' }, [160]],
    ['104', 'no such day', { 163: '113126' }, [163]],
    ['104', 'a percentage in plan 05', { 152: '05', 173: '1000' }, [173]],
    ['110', 'a period that ends first', { 175: '24' }, [169]],
    ['110', 'savings from intangible benefits', { 178: '00000010001' }, [178]],
    ['110', 'an address beside the one on file', { 256: '1 ELM' }, [256]],
    ['110', 'a specified address', { 255: '31 ELM' }, []],
    ['110', 'an authority on a correction', { 330: '002ZLM' }, [333]],
    ['140', "other states' fields", { 161: '0111' }, [161, 163, 164]],
    ['140', 'those in Puerto Rico', { 159: 'RQ0111' }, []],
    ['151', 'no county', { 158: '   ' }, [158]],
    ['160', 'leave that does not add up', { 169: '007075', 198: '0' }, [169, 193]],
    ['160', 'a tenth of an hour, and nothing more about the sum', { 167: '10' }, [163]],
    ['160', 'half a date', { 223: '0101' }, [227]],
    ['160', '31 days of military leave', { 239: '31' }, [239]],
    ['770', 'a presumptive scale alone', { 152: 'P ' }, [154]],
    ['770', 'a scale of 51', { 152: '51P' }, [152]],
    ['770', 'a bonus without its percentage', { 157: '0500000' }, [164]],
    ['2055', 'a blank date', { 87: '        ' }, [87]],
    ['2055', 'title 9999 alone', { 31: '9999' }, [35]],
    ['2055', 'one interdisciplinary series', { 103: 'Y', 122: '08010001' }, [132]],
    ['2055', 'two, one without its title', { 103: 'Y', 122: '08010001  1301' }, [136]],
    ['2055', 'a series on an ordinary position', { 212: '0801' }, [212]],
  ])('%s: %s', (type, _, changes, starts) => {
    expect(problemsIn(line(type, changes)).map(({ start }) => start)).toEqual(starts);
  });

  it('shows no SSN of a shifted record', () => {
    expect(JSON.stringify(problemsIn(`084 ${line('084').slice(3)}`))).not.toMatch(/\d{5}/);
  });
});

describe('a file', () => {
  const lines = [...ALL, line('100', { 160: 'JOSÉ  PEÑA', 278: '=1+1' })];
  const clean = `${lines.join('\n')}\n`;

  it('comes back from its table byte for byte, faults and all', async () => {
    const faulty = `${clean}${line('084', { 24: '4 ' })}\n`;
    expect(await fromCsv(await toCsv(faulty))).toBe(faulty);
  });

  it('has a column for each field of its types, in order of position', async () => {
    expect(await toCsv(line('151'))).toMatch(
      /^DOCUMENT-TYPE,AGCY-CODE,.*,CNTY-TAX-PERCENT\n151,90,1001,6601,219440123,24,CLERKAB,AG,,,20,26,,24,031,1, XT,\n$/,
    );
  });

  it.each<[string, string | Buffer]>([
    ['trimmed, with CRLF and Ctrl-Z', `${lines.map((text) => text.trimEnd()).join('\r\n')}\r\n\x1a`],
    ['with no line endings', lines.join('')],
    ['in records of one length', lines.map((text) => text.padEnd(3450)).join('')],
    ['in Windows-1252', Buffer.from(clean, 'latin1')],
    ['in UTF-16, packed', gzipSync(Buffer.from(`\ufeff${clean}`, 'utf16le'))],
    ['padded by bytes', clean.replace('PEÑA  ', 'PEÑA')],
  ])('is the same %s', async (_, content) => {
    expect(await toCsv(content)).toBe(await toCsv(clean));
  });

  it('keeps its line numbers, where a CRLF is cut in two', async () => {
    const numbers = [];
    const content = `${ALL[0]!.padEnd(65_535)}\r\n\r\n${ALL[1]!}`;
    for await (const record of fesiRecords(sourceOf(content), 'batch.txt')) numbers.push(record.line);
    expect(numbers).toEqual([1, 3]);
  });

  it('gets back the zeros that a spreadsheet dropped', async () => {
    const saved = (await toCsv(ALL.slice(0, 2).join('\n'))).replace(/(?<=^|,)0+(?=\d)/gm, '');
    expect(await fromCsv(saved)).toBe(`${ALL.slice(0, 2).join('\n')}\n`);
  });

  it.each([
    ['', 'holds no records'],
    ['%PDF-1.7', 'is a PDF'],
    ['x'.repeat(200_000), 'Line 1 has over 65,536 characters'],
    [`${ALL[0]!}\nTOTAL 1`, 'lines that are no FESI documents'],
  ])('is refused if it cannot be a table: %#', async (content, message) => {
    await expect(toCsv(content)).rejects.toThrow(message);
  });

  it('is not made from values that have no place in it', async () => {
    const csv = 'DOCUMENT-TYPE,SSNO,GRADE\n084,2194401234,\n084,219440123,12\n999,219440123,\n';
    await expect(fromCsv(csv)).rejects.toMatchObject({
      problems: [/10 characters/, /no such field/, /must be one of/].map((text) => ({
        message: expect.stringMatching(text),
      })),
    });
  });
});
