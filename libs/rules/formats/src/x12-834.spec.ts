import { write999 } from '@cler/x12';
import { X12Parser } from 'node-x12';
import { gzipSync } from 'node:zlib';
import { familyMembersOf, identify, sampleOf } from '.';
import {
  CARRIER,
  CHILD,
  ebcdic,
  fileOf,
  interchange,
  OFFICE,
  readAll,
  referenceWith,
  subscriber,
} from './files.fixture';

const FULL = interchange([...subscriber('MUÑOZ'), ...CHILD], subscriber());
const AVERY = {
  payrollOffice: OFFICE,
  ssn: '010231227',
  firstName: 'AVERY',
  middleName: 'J',
  enrollmentCode: 'A11',
  effectiveDate: '20250112',
};
const wrapped = (width: number, ending = '\r\n') =>
  FULL.replaceAll('\n', '').replace(new RegExp(`.{${width}}`, 'g'), `$&${ending}`);
const recordsOf = async (...segments: string[]) => (await readAll(fileOf(interchange(segments)))).records;

it.each([
  ['a segment a line', FULL],
  ['one line, without its last terminator', FULL.replaceAll('\n', '').slice(0, -1)],
  ['spaces after terminators', FULL.replaceAll('\n', '   \r\n')],
  ['lines of 80', wrapped(80)],
  ['a break just before the first terminator', wrapped(105, '\n')],
  ['a break after every character', wrapped(1)],
  ['line feeds as terminators', FULL.replaceAll('~', '')],
  ['CRLF as terminators', FULL.replaceAll('~', '\r')],
  ['control characters as delimiters', FULL.replaceAll('*', '\x1d').replaceAll('~', '\x1c').replace(':', '\x1f')],
  ['delimiters beyond ASCII', FULL.replaceAll('*', '¦').replaceAll('~', '…')],
  ['an ISA without padding', FULL.replace(/ +\*/g, '*')],
  ['a mark and a Ctrl-Z', `\ufeff\n${FULL}\x1a`],
  ['UTF-16', Buffer.from(`\ufeff${FULL}`, 'utf16le')],
  ['Windows-1252', Buffer.from(FULL, 'latin1')],
  ['EBCDIC', ebcdic(FULL)],
  ['gzip', gzipSync(FULL)],
])('reads an 834 saved with %s', async (_, content) => {
  for (const chunk of [1, 7, 65_536]) {
    const { header, records, lines, origins, reader, original } = await readAll(fileOf(content, { chunk }));
    expect(header).toMatchObject({
      side: 'carrier',
      submitter: CARRIER,
      asOfDate: '20261201',
      quarter: '2026Q4',
      processingCode: 'R',
    });
    expect(records).toMatchObject([
      { ...AVERY, lastName: 'MUÑOZ' },
      { ...AVERY, lastName: 'SAMPLE' },
    ]);
    expect([lines, origins, reader.faults, original.familyMembers]).toEqual([
      [2, 3],
      ['segment 6', 'segment 19'],
      [],
      1,
    ]);
  }
});

it('takes the delimiters of each interchange from its own ISA', async () => {
  const { records, reader, original } = await readAll(fileOf(FULL + FULL.replaceAll('*', '|').replaceAll('~', '!')));
  expect([records.length, reader.faults, original.interchanges.length]).toEqual([4, [], 2]);
});

it.each([
  ['20270114', '2026Q4'],
  ['20270116', '2027Q1'],
  ['20261120', '2026Q4'],
])('gives a file as of %s to %s, by BGN03 where there is no DTP 007', async (day, quarter) => {
  const content = FULL.replace('R0*20261210', `R0*${day}`).replace('DTP*007', 'DTP*090');
  expect(await identify(fileOf(content), referenceWith())).toMatchObject({ kind: 'x12-834', quarter });
});

describe('the coverage on the as-of date', () => {
  const hd = (code: string, begins = '', ends = '', line = 'HLT') =>
    [`HD*030**${line}*${code}`, begins && `DTP*348*D8*${begins}`, ends && `DTP*349*D8*${ends}`].filter(Boolean);

  it.each([
    ['begins that day', hd('A11', '20261201'), ['A11']],
    ['ends that day', hd('A11', '20200101', '20261201'), ['A11']],
    ['ended the day before', hd('A11', '20200101', '20261130'), []],
    ['begins the day after', hd('A11', '20261202'), []],
    ['has no dates', hd('A11'), ['A11']],
    ['has an end that is no date', hd('A11', '', '1/1/20'), ['A11']],
    ['is only dental', hd('ZZ9', '', '', 'DEN'), []],
    [
      'stands among others',
      [...hd('ZZ9', '', '', 'VIS'), ...hd('A11', '', '20270109'), ...hd('A12', '20270110')],
      ['A11'],
    ],
    ['overlaps an older one', [...hd('A12', '20260101'), ...hd('A11', '20200101')], ['A12']],
    ['is the second period of one HD', [...hd('A11', '20200101', '20201231'), 'DTP*348*D8*20260101'], ['A11']],
    ['is not given at all', [], ['']],
  ])('%s', async (_, coverage, codes) => {
    const { records, original } = await readAll(fileOf(interchange(subscriber('SAMPLE', coverage))));
    expect(records.map(({ enrollmentCode }) => enrollmentCode)).toEqual(codes);
    expect(original.leftOut.noCoverage).toBe(1 - codes.length);
  });
});

it('takes nothing from the loops of a former name, another insurer or a reporting category', async () => {
  const others = [
    'NM1*70*1*WRONG*NAME****34*010232464',
    'HD*030**HLT*A11',
    'COB*U*X*5',
    'REF*ZZ*COB',
    'LS*2700',
    'LX*1',
    'N1*75*NOTE',
    'REF*ZZ*TEXT',
  ];
  expect(await recordsOf(...subscriber('SAMPLE', others))).toMatchObject([
    { lastName: 'SAMPLE', ssn: AVERY.ssn, payrollId: '' },
  ]);
});

it('cuts a long name, takes any other long value for missing, and takes only an SSN for one', async () => {
  const segments = ['INS*Y*18', 'REF*1L*010000019', `NM1*74*1*${'N'.repeat(30)}*****MI*010231227`, 'HD*030**HLT*A111'];
  expect(await recordsOf(...segments)).toMatchObject([
    { lastName: 'N'.repeat(25), payrollOffice: '', enrollmentCode: '', ssn: '' },
  ]);
});

it("reads an office's 834, which need not name the office", async () => {
  const segments = [
    'INS*Y*18',
    'REF*DX*AG90',
    'REF*3H*1001',
    'NM1*IL*1*SAMPLE',
    'AMT*P3*9',
    'HD*030**HLT*A11',
    'AMT*P3*400.5',
  ];
  const { header, records } = await readAll(fileOf(interchange(segments).replace('BE*ALDERHEALTH', `BE*${OFFICE}`)));
  expect([header?.side, records]).toMatchObject([
    'payroll',
    [{ payrollOffice: OFFICE, amount: 40_050, agency: 'AG90', poi: '1001' }],
  ]);
});

it('reads moved fields from the member, its coverage, a reporting category or the header', async () => {
  const fields = { ssn: 'REF*0F', payrollOffice: 'REF*38', enrollmentCode: 'REF*CE', use1: 'N1*75*UNIT' };
  const segments = [
    'REF*38*02000002',
    'INS*Y*18',
    'REF*0F*010-23-2464',
    'NM1*IL*1*SAMPLE',
    'HD*030**DEN',
    'REF*CE*ZZ9',
    'HD*030**HLT',
    'REF*CE*A12',
    'LS*2700',
    'LX*1',
    'N1*75*UNIT',
    'REF*ZZ*NORTH',
  ];
  const { records } = await readAll(
    fileOf(interchange(segments)),
    referenceWith({ [CARRIER]: { format: 'x12-834', fields } }),
  );
  expect(records).toMatchObject([
    { ssn: '010232464', payrollOffice: '02000002', enrollmentCode: 'A12', use1: 'NORTH' },
  ]);
});

it('gives each family member with the subscriber before it, and counts one with none', async () => {
  const file = fileOf(interchange([...CHILD, ...subscriber()], CHILD));
  const family = [];
  for await (const some of familyMembersOf(file, referenceWith())) family.push(...some);
  expect(family).toMatchObject([
    {
      enrollee: { number: 1, ssn: AVERY.ssn },
      relationship: '19',
      firstName: 'KIT',
      ssn: '010232464',
      birthDate: '20150707',
      disabled: true,
    },
  ]);
  expect((await readAll(file)).original.leftOut).toEqual({ noCoverage: 0, noSubscriber: 1 });
});

it.each([
  [
    'SE*13*0001',
    'SE*12*0001',
    'balance',
    'Segment 15: SE01 counts 12 segments, but the transaction set holds 13',
    'IK5*R*4~',
  ],
  ['GE*2*7', 'GE*1*7', 'balance', 'GE01', 'AK9*R*1*2*0*5~'],
  ['IEA*1', 'IEA*2', 'balance', 'IEA01', 'AK9*R*2*2*0~'],
  ['SE*13*0001~\n', '', 'footer', 'has no SE', 'IK5*R*2~'],
  ['GE*2*7~\n', '', 'footer', 'has no GE', 'AK9*R*2*2*0*3~'],
  [/HD[^~]*~\nDTP[^~]*~\nSE\*10[^]*/, 'HD*0', 'footer', 'without its SE, GE, and IEA', 'IK5*R*2~'],
  [/$/, 'END OF FILE', 'footer', 'follows the IEA', 'AK9*R'],
  ['SE*13*0001', 'SE*13*0002', 'footerMismatch', 'SE02 is 0002, but ST02 is 0001', 'IK5*R*3~'],
  ['GE*2*7', 'GE*2*8', 'footerMismatch', 'GE02', 'AK9*R*2*2*0*4~'],
  ['IEA*1*000000007', 'IEA*1*000000008', 'footerMismatch', 'IEA02', 'AK9*R'],
  ['****4~', '****2~', 'notFullFile', 'a file of changes', 'IK4*8*306*7*2~'],
  ['****4~', '~', 'notFullFile', 'BGN08 is missing', 'IK4*8*306*1~'],
  ['BGN*', 'QTY*', 'notFullFile', 'has no BGN', 'IK3*BGN*2**3~'],
  ['ST*834', 'ST*820', 'notFullFile', 'of type 820', 'IK5*R*1~'],
  [/ST\*834[^]*GE\*2/, 'GE*0', 'notFullFile', 'no transaction set', 'AK9*R*0*0*0~'],
  ['*0*P*', '*0*T*', 'notFullFile', 'ISA15 is T', '*0*T*:~'],
])('finds the fault where %j is %j, and answers it in the 999', async (from, to, cause, words, answer) => {
  const { reader, original } = await readAll(fileOf(FULL.replace(from, to), { known: { refusesTests: true } }));
  expect(reader.faults).toEqual([{ cause, message: expect.stringContaining(words) }]);
  expect(write999(original.interchanges[0], { day: '2026-12-11', time: '1015', controlNumber: '42' })).toContain(
    answer,
  );
});

it('answers a sound interchange with a 999 that another parser reads', async () => {
  const { original } = await readAll(fileOf(FULL.replace('****4~', '****RX~').replace('*0*P*', '*0*T*')));
  const answer = write999(original.interchanges[0], { day: '2026-12-11', time: '1015', controlNumber: '42' });
  expect(answer.split('~\n')).toEqual([
    'ISA*00*          *00*          *ZZ*CLER           *ZZ*ALDERHEALTH    *261211*1015*^*00501*000000042*0*T*:',
    'GS*FA*CLER*ALDERHEALTH*20261211*1015*42*X*005010X231A1',
    ...['ST*999*0001*005010X231A1', 'AK1*BE*7*005010X220A1'],
    ...['AK2*834*0001*005010X220A1', 'IK5*A', 'AK2*834*0002*005010X220A1', 'IK5*A'],
    ...['AK9*A*2*2*2', 'SE*8*0001', 'GE*1*42', 'IEA*1*000000042', ''],
  ]);
  expect(() => new X12Parser(true).parse(answer)).not.toThrow();
});

it('stops at a segment without end', async () => {
  const { reader } = await readAll(fileOf(FULL.slice(0, 300) + 'X'.repeat(200_000)));
  expect(reader.faults).toEqual([{ cause: 'footer', message: expect.stringContaining('is longer than') }]);
});

it("shows a sample's segments, and the places that a subscriber has", async () => {
  const { segments, places } = await sampleOf(fileOf(FULL));
  expect(segments[5]).toEqual(['INS', 'Y', '18', '030', 'XN', 'A']);
  expect(places).toEqual(
    expect.arrayContaining([
      { place: 'REF*0F', example: 'M1' },
      { place: 'HD04', example: 'A11' },
    ]),
  );
});
