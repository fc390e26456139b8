import { identify, sampleOf, senderInName } from '@cler/formats';
import { gzipSync } from 'node:zlib';
import { codesOfReasons, describeProblem, faultyLines, validateFile } from '..';
import {
  CARRIER,
  described,
  ebcdic,
  EXTRACT,
  EXTRACT_LAYOUT,
  fileOf,
  interchange,
  OFFICE,
  PACKED_LAYOUT,
  packedRecords,
  readAll,
  referenceWith,
  subscriber,
} from '../../../formats/src/files.fixture';
import { ofOffice, textOf } from '../quarter.fixture';

const OWN = referenceWith({ [OFFICE]: EXTRACT_LAYOUT });
const KNOWN = { from: OFFICE, quarter: '2026Q4' };
const STANDARD = textOf(ofOffice({}, { ssn: '010232464', lastName: 'MUÑOZ' }));
const STANDARD_RECORDS = STANDARD.split('\n').slice(0, -1).map(ebcdic);
const padded = EXTRACT.map((line) => line.padEnd(50));
const latin1 = (text: string) => Buffer.from(text, 'latin1');

async function rejectionOf(content: string | Buffer, reference = OWN, options = {}) {
  const { causes } = await validateFile(fileOf(content, options), reference);
  return [codesOfReasons(causes), causes.map(({ message }) => message).join(' ')];
}

describe("a submitter's own layout", () => {
  it.each([
    ['lines', EXTRACT.join('\n')],
    ['empty lines and CRLF', `\r\n${EXTRACT.join('\r\n\r\n')}\r\n\x1a`],
    ['no line breaks', padded.join('')],
    [
      'no line breaks, and a header and footer that are not padded',
      [EXTRACT[0], padded[1], padded[2], EXTRACT[3]].join(''),
    ],
    ['no line breaks, in Windows-1252', latin1(padded.join(''))],
    ['no line breaks, in EBCDIC', ebcdic(padded.join(''))],
    ['UTF-16', Buffer.from(EXTRACT.join('\n'), 'utf16le')],
    ['record descriptor words', Buffer.concat(EXTRACT.map((line) => described(ebcdic(line))))],
    [
      'a descriptor word that starts like gzip',
      Buffer.concat(EXTRACT.map((line) => described(ebcdic(line.padEnd(135))))),
    ],
    ['gzip', gzipSync(EXTRACT.join('\n'))],
  ])('is found by its header and read, saved with %s', async (_, content) => {
    const { header, records, lines } = await readAll(fileOf(content, { chunk: 7 }), OWN);
    expect(header).toMatchObject({
      side: 'payroll',
      submitter: OFFICE,
      asOfDate: '20261128',
      quarter: '2026Q4',
      processingCode: 'I',
    });
    expect(records).toMatchObject([
      { payrollOffice: OFFICE, lastName: 'MUÑOZ', ssn: '010231227', amount: 40_000, effectiveDate: '20240229' },
      { lastName: 'TRLICA', enrollmentCode: 'A12', amount: -100_050, effectiveDate: '' },
    ]);
    expect([lines, await rejectionOf(content)]).toEqual([
      [2, 3],
      [[], ''],
    ]);
  });

  it.each([
    ['EBCDIC', Buffer.concat(packedRecords(ebcdic))],
    ['Windows-1252', Buffer.concat(packedRecords(latin1))],
    ['lines', Buffer.concat(packedRecords(latin1).flatMap((record) => [record, latin1('\r\n')]))],
    ['blocks', described(...packedRecords(ebcdic).map((record) => described(record)))],
  ])('has packed decimals in %s', async (_, content) => {
    const reference = referenceWith({ [OFFICE]: PACKED_LAYOUT });
    const { records } = await readAll(fileOf(content), reference);
    expect(records).toMatchObject([
      { lastName: 'MUÑOZ', amount: 25_150 },
      { lastName: 'TRLICA', amount: -150 },
    ]);
    expect(await rejectionOf(content, reference)).toEqual([[], '']);
  });

  it.each([
    [302, 'Line 4: the footer counts 3 records', EXTRACT.join('\n').replace('0000002', '0000003')],
    [302, 'a total of -$600.51', EXTRACT.join('\n').replace('600.50', '600.51')],
    [304, 'without a footer', EXTRACT.slice(0, 3).join('\n')],
    [304, 'follows the footer', [...EXTRACT, EXTRACT[1]].join('\n')],
    [304, 'multiple of 50', padded.join('').replace('TRLICA', 'TRRLICA')],
    [301, 'no date', EXTRACT.join('\n').replace('11282026', '28112026')],
    [306, '09000009', EXTRACT.join('\n').replace(OFFICE, '09000009')],
    [309, 'the header begins with HDR', EXTRACT.slice(1).join('\n')],
  ])('is rejected with %i: %s', async (code, words, content) => {
    expect(await rejectionOf(content, OWN, { known: KNOWN })).toEqual([[code], expect.stringContaining(words)]);
  });

  it('needs no header or footer where the sender is known, and names the line as it was sent', async () => {
    const reference = referenceWith({ [OFFICE]: { ...EXTRACT_LAYOUT, header: null, footer: null } });
    const details = EXTRACT.slice(1, 3).join('\n').replace('2024060', '2025366');
    const { header, causes, problems } = await validateFile(fileOf(details, { known: KNOWN }), reference);
    expect([header?.asOfDate, causes]).toEqual(['20261201', []]);
    expect(describeProblem(problems[0])).toMatch(/^Line 2 \(line 1 as sent\), effective date/);
    expect((await rejectionOf(details, reference))[0]).toEqual([309]);
    expect((await rejectionOf('', reference, { known: KNOWN }))[0]).toEqual([309]);
  });

  it('takes the date from a footer where the header has none, and compares it where both have one', async () => {
    const footer = { begins: 'TRL', fields: { asOf: { start: 4, length: 10, format: 'MM/DD/YYYY' as const } } };
    const lines = [...EXTRACT.slice(0, 2), 'TRL09/05/2026'];
    const headless = referenceWith({ [OFFICE]: { ...EXTRACT_LAYOUT, header: null, footer } });
    expect(await identify(fileOf(lines.slice(1).join('\n'), { known: KNOWN }), headless)).toMatchObject({
      asOf: '2026-09-05',
      quarter: '2026Q3',
    });
    expect(
      (await rejectionOf(lines.join('\n'), referenceWith({ [OFFICE]: { ...EXTRACT_LAYOUT, footer } })))[0],
    ).toEqual([305]);
  });

  it('leaves its submitter free to send a standard file or a roster', async () => {
    const kindOf = async (content: string) => (await identify(fileOf(content, { known: KNOWN }), OWN)).kind;
    expect([await kindOf(STANDARD), await kindOf('SSN,Last name\n010231227,SAMPLE\n')]).toEqual(['standard', 'roster']);
  });

  it('is shown as lines before it is described', async () => {
    expect((await sampleOf(fileOf(ebcdic(padded.join(''))), { length: 50 })).lines).toEqual(padded);
    const long = await sampleOf(fileOf([EXTRACT[0], ...Array(5000).fill(EXTRACT[1]), EXTRACT[3]].join('\n')));
    expect([long.lines[0], long.lines.length, long.lastLines]).toEqual([EXTRACT[0], 12, [EXTRACT[1], EXTRACT[3]]]);
  });
});

describe('a standard file', () => {
  const records = STANDARD_RECORDS.map((record) => described(record));

  it.each([
    ['record descriptor words', Buffer.concat(records)],
    ['block and record descriptor words', Buffer.concat([described(...records.slice(0, 3)), described(records[3])])],
  ])('is read with %s, and rejected where it is cut short', async (words, content) => {
    const { causes, counts, detected } = await validateFile(fileOf(content, { chunk: 7 }), OWN);
    expect([causes, counts.details, detected]).toEqual([[], 2, `EBCDIC (037), ${words}`]);
    expect(await rejectionOf(content.subarray(0, -9))).toEqual([[304], expect.stringContaining('descriptor word')]);
  });

  it('is told its record length where it has no line breaks and a stray byte', async () => {
    const content = STANDARD.replaceAll('\n', '').replace('SAMPLE', 'SAMPPLE');
    expect(await rejectionOf(content)).toEqual([
      [304],
      expect.stringMatching(/multiple of 226.*Record 3 is the first/),
    ]);
  });

  it('is rejected where no record can be used, whatever the threshold', async () => {
    expect((await rejectionOf(textOf(ofOffice({ lastName: '' }))))[0]).toEqual([303]);
    expect((await rejectionOf(textOf(ofOffice())))[0]).toEqual([]);
  });
});

describe('an 834 or a roster', () => {
  const members = interchange([...subscriber(), ...subscriber('LONG', ['HD*030**HLT*A111'])]);

  it('is validated as the enrollment file that it converts to, and its messages name the original', async () => {
    const pieces: Buffer[] = [];
    const { counts, problems } = await validateFile(fileOf(members), OWN, {
      onConverted: (bytes) => void pieces.push(bytes),
    });
    expect(problems.map(describeProblem)).toEqual([
      expect.stringMatching(/^Line 3 \(segment 12\), enrollment code: .*too long/),
    ]);
    expect(await validateFile(fileOf(Buffer.concat(pieces)), OWN)).toMatchObject({
      counts,
      causes: [],
      original: { kind: 'standard' },
    });
  });

  it('is rejected where its sender is unknown', async () => {
    expect(await rejectionOf(members.replace('BE*ALDERHEALTH', 'BE*STRANGER'))).toEqual([
      [406],
      expect.stringContaining('edi_id'),
    ]);
    expect(await rejectionOf('ssn,last_name\n010231227,SAMPLE\n')).toEqual([[309], expect.stringContaining('--from')]);
  });

  it("is read by its sender's headings, packed or not, and names the row", async () => {
    const headings = { Who: 'last_name', Nr: 'ssn', What: 'enrollment_code', Paid: 'amount' };
    const file = fileOf(gzipSync('Who,Nr,What,Paid\n\nSAMPLE,010231227,ZZ9,400\n'), { known: KNOWN });
    const found = [];
    for await (const line of faultyLines(file, referenceWith({ [OFFICE]: { format: 'table', headings } })))
      found.push(line);
    expect(found).toMatchObject([{ line: 2, origin: 'row 3', codes: [103], record: { lastName: 'SAMPLE' } }]);
  });
});

it.each([
  ['01000001 December.csv', OFFICE],
  ['roster01000001.xlsx', OFFICE],
  ['c-alder01.csv.gz', CARRIER],
  ['101000001.csv', undefined],
  ['01000001 to ALDER01.csv', undefined],
])('finds the sender in the name %s', (name, id) => {
  expect(senderInName(name, OWN)).toBe(id);
});
