import { csvLine } from '@cler/tables';
import {
  CsvWriter,
  enrolleeOf,
  FINDING_COLUMNS,
  findingRow,
  foldName,
  foldNameBytes,
  scanFile,
  scanFromBytes,
  scanToBytes,
} from '..';
import { hashOf } from '../hashing';
import {
  allFindings,
  aRecord,
  ofCarrier,
  OFFICE,
  ofOffice,
  REFERENCE,
  runOn,
  sourceOf,
  textOf,
  type Changes,
} from '../quarter.fixture';

const pairOf = (payroll: Changes, carrier: Changes) => allFindings([ofOffice(payroll), ofCarrier(carrier)]);

describe('names', () => {
  it.each([
    ["d'Angelo", 'DANGELO'],
    ['DE LA CRUZ, JR.', 'DELACRUZ'],
    ['IVEY IV', 'IVEY'],
    ['Muñoz', 'MUNOZ'],
    ['Łukasz Strauß-Sørensen', 'LUKASZSTRAUSSSORENSEN'],
    ['Nguyễn', 'NGUYEN'],
    ['Kaʻai', 'KAAI'],
    ['王', '王'],
  ])('folds %s to %s, from text and from bytes', (name, folded) => {
    const [bytes, out] = [Buffer.from(`x${name}   `), Buffer.alloc(200)];
    expect([foldName(name), out.toString('utf8', 5, foldNameBytes(bytes, 1, bytes.length, out, 5))]).toEqual([
      folded,
      folded,
    ]);
  });

  it.each([
    ['a name that reaches the last position but one', { firstName: 'MARY ELIZAB' }, { firstName: 'MARYELIZABET' }, []],
    ['a name that stops short of it', { firstName: 'MARYELIZAB' }, { firstName: 'MARYELIZABET' }, [201]],
    ['a whole name with another first name', { firstName: '', lastName: 'SAMPLE, ROBIN' }, {}, [201]],
    ['a longer last name and no first names', { firstName: '', lastName: 'SAMPLESON' }, { firstName: '' }, [201]],
  ])('compares %s', async (_, payroll, carrier, codes) => {
    expect((await pairOf(payroll, carrier))[0].codes).toEqual(codes);
  });
});

describe('explanations', () => {
  it.each([
    ['012031227', "The carrier's SSN has digits 3 and 4 swapped."],
    ['010231229', "The carrier's SSN differs in digit 9."],
  ])('say where %s slipped', async (ssn, text) => {
    expect((await pairOf({}, { ssn }))[1].explanations).toEqual([{ code: 165, text }]);
  });

  it('give away nothing of an SSN that a pseudo SSN hides', async () => {
    const [payroll] = await pairOf({ ssn: '666231227', pseudoSsn: '788550002' }, { ssn: '662631227' });
    expect(payroll.explanations.map(({ text }) => text)).toEqual([
      'The enrollee SSN is impossible.',
      'The enrollee SSNs differ.',
    ]);
  });
});

it('delivers a pair as one finding, with its matched half', async () => {
  const findings = [...(await runOn([ofOffice({ amount: 1 }), ofCarrier({})])).findings()];
  expect(findings).toMatchObject([
    {
      officeId: OFFICE,
      carrierId: 'ALDER01',
      payroll: { status: 'warning' },
      carrier: { status: 'matched', other: { file: 0, line: 2 } },
    },
  ]);
});

it('tells that a 160 has its SSN on a rejected payroll record, and masks it in the row', async () => {
  const [, carrier] = await pairOf({ lastName: '' }, {});
  expect(carrier).toMatchObject({
    codes: [160],
    ssnOnRejectedPayroll: true,
    suggestion: { file: 0, line: 2, rejected: true },
  });
  const ssnIn = (showSsns: boolean) =>
    findingRow(carrier, { fileName: String, showSsns })[FINDING_COLUMNS.indexOf('ssn')];
  expect([ssnIn(false), ssnIn(true)]).toEqual(['•••••1227', '010231227']);
});

it.each([
  [{ payrollId: 'P1' }, 'ssn:010231227'],
  [{ ssn: '111111111', payrollId: 'P1', pseudoSsn: '900550001' }, 'payroll-id:01000001:P1'],
  [{ ssn: '', pseudoSsn: '900550001', annuitantSsn: '042170033' }, 'pseudo-ssn:01000001:900550001'],
  [{ ssn: '', annuitantSsn: '042170033', lastName: "d'Angelo" }, 'annuitant-ssn:042170033:DANGELO:AVERY'],
  [{ ssn: '' }, null],
])('knows the enrollee of %j as %s', (changes, enrollee) =>
  expect(enrolleeOf(aRecord(changes), OFFICE)).toBe(enrollee),
);

it('gets a scan back from bytes at any offset', async () => {
  const { scan } = await scanFile(sourceOf(textOf(ofOffice({}, { ssn: '' }))), REFERENCE);
  expect(scanFromBytes(Buffer.concat([Buffer.of(0), scanToBytes(scan)]).subarray(1))).toEqual(scan);
});

it('writes rows as the CSV writer of all other tables does', () => {
  const row = [
    'plain',
    '',
    null,
    -12,
    '-12',
    '=1+1',
    ' @x',
    'a,b',
    'say "no"',
    'MUÑOZ',
    '•••••1227',
    'x'.repeat(300_000),
  ];
  let written = '';
  const csv = new CsvWriter((bytes) => (written += bytes.toString()));
  csv.row(row);
  csv.row(row);
  csv.flush();
  expect(written).toBe(csvLine(row).repeat(2));
});

it('tells apart two payroll ids that have one hash', async () => {
  const [id, otherId] = ['PEQLGFW', 'PFFDJ8J'];
  expect(hashOf(id)).toBe(hashOf(otherId));
  const withId = (payrollId: string, firstName: string) => ({ ssn: '', payrollId, firstName });
  const findings = await allFindings([
    ofOffice(withId(id, 'AVERY'), withId(otherId, 'BLAIR')),
    ofCarrier(withId(otherId, 'CASEY')),
  ]);
  expect(findings.map(({ rule }) => rule)).toEqual([null, 'payroll-id', 'payroll-id']);
});
