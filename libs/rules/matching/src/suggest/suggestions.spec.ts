import fc from 'fast-check';
import { allFindings, ofCarrier, ofOffice, type Changes } from '../quarter.fixture';

const word = fc.stringMatching(/^([BDGKLMNPRSTV][AEIOU]){3,4}$/);
const anySsn = fc.noBias(fc.stringMatching(/^[1-5]\d\d[1-9]\d{4}[1-9]$/));
const PEOPLE: Changes[] = fc.sample(fc.noBias(fc.record({ ssn: anySsn, firstName: word, lastName: word })), {
  seed: 8,
  numRuns: 3400,
});
const JOHN_SMITH = { firstName: 'JOHN', lastName: 'SMITH' };
// Those who match, one in twenty a John Smith; and those who are on one side only.
const MATCHED = PEOPLE.slice(0, 2000).map((person, index) =>
  index % 20 === 0 ? { ...person, ...JOHN_SMITH } : person,
);
const [ONLY_PAYROLL, ONLY_CARRIER] = [PEOPLE.slice(2000, 2700), PEOPLE.slice(2700)];

const SOUGHT = { ssn: '401220017', firstName: 'IMOGEN', lastName: 'THACKERAY' };
const OTHER_SSN = '533870452';

async function findingsWith(payroll: Changes[], carrier: Changes) {
  const findings = await allFindings([
    ofOffice(...payroll, ...MATCHED, ...ONLY_PAYROLL),
    ofCarrier(carrier, ...MATCHED, ...ONLY_CARRIER),
  ]);
  return {
    sought: findings.find(({ file }) => file === 1)!,
    suggested: findings.filter(({ suggestion }) => suggestion),
  };
}

it.each([
  ['two wrong digits', {}, { ssn: '409220317' }, 'The SSNs are two slips apart.'],
  [
    'a mistyped name and a slip',
    {},
    { ssn: '401220071', lastName: 'THACKREAY' },
    'The last names differ by a typing slip.',
  ],
  ['a changed surname and a slip', {}, { ssn: '401220018', lastName: 'OKAFOR' }, 'The last names differ.'],
  ['swapped names and another SSN', {}, { ssn: OTHER_SSN, firstName: 'THACKERAY', lastName: 'IMOGEN' }, 'swapped'],
  ['a rare name and another SSN', {}, { ssn: OTHER_SSN }, 'The last names are the same, and rare.'],
  [
    'a double name and an initial',
    {},
    { ssn: '401220317', firstName: 'I', lastName: 'OKAFOR-THACKERAY' },
    'agree in part',
  ],
  [
    'a whole name',
    { firstName: '', lastName: 'THACKERAY, IMOGEN Q' },
    { ssn: '409220317' },
    'The first names are the same',
  ],
  [
    'a dropped leading zero',
    { ssn: '041220017' },
    { ssn: '41220017', payrollId: 'P1', firstName: 'MO' },
    'The SSNs are equal.',
  ],
  ['a record left out for a blank field', { enrollmentCode: '' }, {}, 'was rejected'],
])('finds the counterpart behind %s, and none for strangers', async (_, payroll, carrier, words) => {
  const { sought, suggested } = await findingsWith([{ ...SOUGHT, ...payroll }], { ...SOUGHT, ...carrier });
  expect(sought.suggestion).toMatchObject({ file: 0, line: 2 });
  const evidence = sought.suggestion!.evidence.join(' ');
  expect(evidence).toContain(words);
  expect(evidence).not.toMatch(/\d|[A-Z]{4}/);
  expect(suggested.filter(({ line }) => line !== 2)).toEqual([]);
});

it.each([
  ['WILLIAM', 'BILL', true],
  ['WILLIAM', 'BOB', false],
])('takes %s and %s, with one last name and other SSNs, for one person: %s', async (payroll, carrier, isOne) => {
  const { sought, suggested } = await findingsWith([{ ...SOUGHT, firstName: payroll }], {
    ...SOUGHT,
    ssn: OTHER_SSN,
    firstName: carrier,
  });
  expect(suggested).toHaveLength(isOne ? 2 : 0);
  const evidence = sought.suggestion?.evidence.join(' ') ?? '';
  expect(evidence.includes('The first names can be forms of one name, such as a nickname.')).toBe(isOne);
  expect(evidence).not.toMatch(/\d|[A-Z]{3}(?<!SSN)/);
});

it('takes a common name for no evidence', async () => {
  expect((await findingsWith([{ ...SOUGHT, ...JOHN_SMITH }], { ...JOHN_SMITH, ssn: OTHER_SSN })).suggested).toEqual([]);
});

it('suggests neither of two that are equally likely', async () => {
  expect(
    (await findingsWith([SOUGHT, { ...SOUGHT, ssn: '287654109' }], { ...SOUGHT, ssn: OTHER_SSN })).suggested,
  ).toEqual([]);
});

it('suggests a person who is listed twice with no SSN, to the carrier record and to each listing', async () => {
  const listed = { ...SOUGHT, ssn: '', payrollId: 'E1001' };
  const { sought, suggested } = await findingsWith([listed, listed], listed);
  expect([sought.codes, sought.suggestion?.line, suggested.length]).toEqual([[160], 2, 3]);
});

it('does not link the last two records just because they are the last', async () => {
  const findings = await allFindings([ofOffice(SOUGHT), ofCarrier({ ssn: OTHER_SSN })]);
  expect(findings.map(({ suggestion }) => suggestion)).toEqual([null, null]);
});
