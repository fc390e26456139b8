import type { EnrollmentRecord } from '@cler/fehb';
import { explain, type Evidence, type PastRecord } from '.';
import { action, coverage, evidenceWith, record, reference } from './evidence.fixture';

type Fields = Partial<EnrollmentRecord>;

const SUBMITTERS = ['01000001', '02000002', 'ALDER01', 'BIRCH01'];
const OTHER_SSN = '321549877';

const past = (side: PastRecord['side'], more: Partial<PastRecord> = {}): PastRecord => ({
  ...{ side, officeId: '01000001', carrierId: 'ALDER01', enrollmentCode: 'A11', poi: '', asOf: '2026-09-01' },
  ...{ agreed: true, identity: record(), ...more },
});
const bothSides = (more: Partial<PastRecord> = {}) => [past('payroll', more), past('carrier', more)];
const after = (records: PastRecord[], submitters = SUBMITTERS) => ({
  lastQuarter: { submitters: new Set(submitters), records },
});
const pair = (payroll: Fields, carrier: Fields) => ({
  payroll: record(payroll),
  carrier: record({ payrollOffice: '01000001', ...carrier }),
});
const codes = (ours: string, theirs: string) => pair({ enrollmentCode: ours }, { enrollmentCode: theirs });

const explained = (found: number[], more: Partial<Evidence>) =>
  explain(evidenceWith(found, [], { ...after(bothSides()), ...more }), reference);
function summary(found: number[], more: Partial<Evidence>) {
  const { cause, proposal } = explained(found, more) ?? {};
  return [cause, proposal?.reason, proposal?.action, proposal?.form].filter(Boolean).join(' ');
}

const birchPair = { ...codes('B71', 'B71'), officeId: '01000001', carrierId: 'BIRCH01' };
const alderAlone = { payroll: null, carrier: record(), officeId: '01000001', carrierId: 'ALDER01' };

it.each<[string, number[], Partial<Evidence>, string]>([
  ['an ended plan on the payroll', [103, 164], codes('A41', 'A11'), 'plan-ended 501 601'],
  ['an ended plan with the carrier', [104, 164], codes('A11', 'A41'), 'plan-ended 520 610 sf2809'],
  ['a plan that ends next year', [164], { ...codes('A51', 'A11'), ...after([]) }, ''],
  ["payroll's new code", [164], codes('A12', 'A11'), 'payroll-changed 520 610 sf2809'],
  ["payroll's new carrier", [162], codes('B71', 'A11'), 'payroll-changed 520 610 sf2809'],
  ["the carrier's new code", [164], codes('A11', 'A12'), 'carrier-changed 501 601'],
  ["the carrier's new office", [161], pair({}, { payrollOffice: '02000002' }), 'carrier-changed 521 610 sf2810'],
  [
    "the carrier's new code and office",
    [161, 164],
    pair({}, { payrollOffice: '02000002', enrollmentCode: 'A12' }),
    'carrier-changed 501 601',
  ],
  ["payroll's code and the carrier's office", [161, 164], pair({ enrollmentCode: 'A12' }, { payrollOffice: '9' }), ''],
  ['two new codes', [164], codes('A12', 'A13'), 'both-changed'],
  [
    'codes that differed last quarter too',
    [164],
    { ...codes('A12', 'A11'), ...after(bothSides({ agreed: false })) },
    '',
  ],
  ["payroll's new SSN", [165], pair({ ssn: OTHER_SSN }, {}), 'ssn-changed 502 601'],
  ["the carrier's new SSN", [165], pair({}, { ssn: OTHER_SSN }), 'ssn-changed 521 610 sf2809'],
  ['an SSN that the carrier has dropped', [165], pair({}, { ssn: '' }), 'ssn-changed 521 610 sf2809'],
  ['a new SSN and a new code', [164, 165], pair({ enrollmentCode: 'A12' }, { ssn: OTHER_SSN }), ''],
  ['the old carrier', [167], { ...alderAlone, duplicates: [birchPair] }, 'old-plan-not-ended 520 610 sf2809'],
  ['the new carrier', [167], { ...birchPair, duplicates: [alderAlone] }, 'old-plan-not-ended 520 640'],
  ['a carrier that lists the enrollee twice', [167], { ...codes('A11', 'A11'), duplicates: [alderAlone] }, ''],
  ['a newcomer on the payroll', [163], after([]), 'new-to-payroll 520 610 sf2809'],
  ['a newcomer with the carrier', [160], after([]), 'new-to-carrier 501 601'],
  ['a 163 whose carrier sent no file last quarter', [163], after([], ['01000001']), ''],
  ['a 160 whose office sent no file last quarter', [160], after([], ['ALDER01']), ''],
  ['a 160 that was one last quarter too', [160], after([past('carrier', { agreed: false })]), ''],
  ['an enrollee whom the carrier has dropped', [163], {}, 'dropped-by-carrier 521 610 sf2810'],
  [
    'one who has since chosen another plan',
    [163],
    { payroll: record({ enrollmentCode: 'B71' }) },
    'dropped-by-carrier 521 610 sf2809',
  ],
  ['an enrollee whom payroll has dropped', [160], {}, 'dropped-by-payroll'],
  ['a suggestion', [163], { hasOpenSuggestion: true, payroll: record({ effectiveDate: '20270101' }) }, 'one-person'],
  [
    'a suggestion and a personnel action',
    [160],
    { hasOpenSuggestion: true, actions: [action('460', 9)] },
    'nonpay 540 640',
  ],
  [
    'a confirmed suggestion',
    [160],
    { hasOpenSuggestion: true, isOnePerson: true, actions: [action('460', 9)] },
    'one-person',
  ],
  [
    'an answer of last quarter that is older news',
    [160],
    { lastAnswer: { reason: 540, action: 640 } },
    'dropped-by-payroll',
  ],
])('%s', (_, found, more, expected) => {
  expect(summary(found, more)).toBe(expected);
});

it('finds an enrollee by a payroll id, unless the office has given it to someone else', () => {
  const lastQuarter = after(bothSides({ identity: record({ payrollId: 'E7', lastName: 'OAK', firstName: 'ANN' }) }));
  const now = (fields: Fields) => summary([163], { ...lastQuarter, payroll: record({ payrollId: 'E7', ...fields }) });
  expect(now({ ssn: '' })).toMatch(/^dropped-by-carrier/);
  expect(now({ ssn: OTHER_SSN, lastName: 'OAK', firstName: 'ANN' })).toMatch(/^dropped-by-carrier/);
  expect(now({ ssn: OTHER_SSN, lastName: 'ELM', firstName: 'BO' })).toMatch(/^new-to-payroll/);
});

it.each([
  [[162], codes('B71', 'A11'), 'payroll-changed'],
  [[167], { ...alderAlone, duplicates: [birchPair] }, 'old-plan-not-ended'],
])('proposes no change of carrier on a %j while the old one is still paid', (found, more, cause) => {
  const payment = { quarter: '2027Q1', asOf: '2027-03-01', officeId: '02000002', carrierId: 'ALDER01' };
  const paid = coverage({ payrollRecords: [{ ...payment, pairing: 'paired' }] });
  expect(explained(found, { ...more, coverage: paid })).toMatchObject({ cause, proposal: null });
});

it('gives evidence that can be checked, and calls its conclusion likely', () => {
  expect(explained([164], codes('A12', 'A11'))?.evidence).toBe(
    'Both had A11 in 2026 Q3. Payroll has had A12 since; the carrier has not changed. The carrier likely missed an election.',
  );
});

it.each([{ officeId: '02000002' }, { poi: '7777' }])('does not tell the code of a record of %j', (elsewhere) => {
  const found = explained([164], { ...codes('A12', 'A13'), ...after(bothSides(elsewhere)) });
  expect(found?.cause).toBe('both-changed');
  expect(found?.evidence).not.toContain('A11');
});

it("does not prefill a form from another office's record", () => {
  const found = explained([167], { ...alderAlone, duplicates: [{ ...birchPair, officeId: '02000002' }] });
  expect(JSON.stringify(found)).not.toContain('B71');
});

it.each([
  ['20261004', '20200105', '2026-10-04'],
  ['20200105', '', ''],
  ['20260705', '20260705', ''],
])('dates the election of %s against %s as "%s"', (ours, theirs, effectiveDate) => {
  const records = pair({ enrollmentCode: 'A12', effectiveDate: ours }, { effectiveDate: theirs });
  expect(explained([164], records)?.prefill).toEqual({ effectiveDate });
});

it.each([
  [103, codes('', 'A11'), 'Payroll has had no code since'],
  [104, codes('A11', '#N1'), 'The carrier has had #N1 since'],
])('warns that a new code with a %i may be a slip, and no election', (error, records, change) => {
  expect(explained([error, 164], records).evidence).toMatch(new RegExp(`${change}.* may be a slip`));
});
