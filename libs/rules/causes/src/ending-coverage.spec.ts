import { BLANK_RECORD } from '@cler/fehb';
import { barToEndingCoverage, lastPaymentDay, type CoverageEvidence } from './ending-coverage';
import { enrolleeKeysOf, isSamePerson } from './enrollee-identity';

const carrier = { ...BLANK_RECORD, ssn: '401220017', lastName: 'SAMPLE', firstName: 'ADA', enrollmentCode: 'A11' };
const SOUND: CoverageEvidence = {
  ...{ quarter: '2026Q4', officeId: 'NORTH', carrierId: 'ALDER', found: true, payroll: null, carrier },
  ...{ suggestion: null, payrollRecords: [], archivedQuarters: [], officeHasOnlyTypedRecords: false },
};
const PAYMENT = { quarter: '2027Q1', asOf: '2027-03-01', officeId: 'NORTH', carrierId: 'ALDER', pairing: 'paired' };
const paid = (...changes: object[]): any => ({ payrollRecords: changes.map((each) => ({ ...PAYMENT, ...each })) });
const KNOWS = { despitePaymentUpTo: '2027-03-01' };

it.each([
  ['nothing stands in the way', {}, {}, undefined],
  ['its suggestion is dismissed', { suggestion: 'dismissed' }, {}, undefined],
  ['it has an open suggestion', { suggestion: 'offered' }, KNOWS, 'suggestion'],
  ['it has a confirmed suggestion', { suggestion: 'confirmed' }, {}, 'suggestion'],
  ['its office pays later', paid({}), {}, 'paid-by-own-office'],
  ['its office pays, and knows', paid({}), KNOWS, undefined],
  ['its office pays in a file not yet run, and knows', paid({ pairing: 'pending' }), KNOWS, undefined],
  ['its office pays again after it knew', paid({}, { asOf: '2027-06-01' }), KNOWS, 'paid-by-own-office'],
  ['another office pays too', paid({}, { officeId: 'SOUTH' }), KNOWS, 'paid-by-another-office'],
  ['another carrier is paid, and lists them', paid({ carrierId: 'BIRCH' }), {}, undefined],
  ['another carrier is paid, and does not', paid({ carrierId: 'BIRCH', pairing: 'unpaired' }), {}, 'unpaired-record'],
  ['a code of no carrier is paid', paid({ carrierId: null, pairing: 'pending' }), {}, 'unpaired-record'],
  ['its own run left a record over', paid({ quarter: '2026Q4', pairing: 'unpaired' }), KNOWS, 'unpaired-record'],
  ['a record was rejected', paid({ pairing: 'rejected' }), KNOWS, 'rejected-record'],
  ['the carrier has no record', { carrier: null }, {}, 'no-carrier-record'],
  ['the form has another SSN', {}, { enrollee: { ...carrier, ssn: '533870017' } }, 'another-person'],
  ['the records have changed', paid({}), { recordsChanged: true }, 'records-changed'],
  ['the office only typed records', { officeHasOnlyTypedRecords: true }, {}, 'typed-records-only'],
  ['a later quarter is archived', { archivedQuarters: ['2027Q1'] }, {}, 'later-quarter-archived'],
  ['the run no longer finds it', { found: false }, {}, 'no-longer-found'],
])('answers where %s', (_, changes, ending, kind) => {
  expect(barToEndingCoverage({ ...SOUND, ...changes }, ending)?.kind).toBe(kind);
});

it('takes an office to know only of payments that have been made to this carrier', () => {
  expect(lastPaymentDay(SOUND)).toBeNull();
  const payments = paid({ asOf: '2027-06-01' }, {}, { asOf: '2027-09-01', carrierId: 'BIRCH' });
  expect(lastPaymentDay({ ...SOUND, ...payments })).toBe('2027-06-01');
});

it.each([
  ['a longer name than the record has room for', { firstName: 'Adaline' }, {}, null, true],
  ['another last name', { lastName: 'OTHER' }, {}, null, false],
  ['an SSN that no record has', {}, { ssn: '', payrollId: 'F1' }, null, false],
  ["the paired record's SSN, where the carrier has none", {}, { ssn: '' }, {}, true],
  ["the paired record's SSN, where the carrier has another", {}, { ssn: '533870017' }, {}, false],
  ['the real SSN behind a pseudo one', { pseudoSsn: '900112222' }, { ssn: '900112222' }, {}, true],
  ["someone else's member id", { carrierId: 'M2' }, { carrierId: 'M1' }, null, false],
])('checks a form with %s', (_, form, listed, withheld, expected) => {
  const records = { carrier: { ...carrier, ...listed }, payroll: withheld && { ...carrier, ...withheld } };
  expect(isSamePerson({ ...carrier, ...form }, records)).toBe(expected);
});

it.each([
  ['an annuitant SSN in any office', { annuitantSsn: '401220017' }, 'SOUTH', true],
  ['a payroll id in the same office', { payrollId: 'F1' }, 'NORTH', true],
  ['a payroll id in another office', { payrollId: 'F1' }, 'SOUTH', false],
  ['a pseudo SSN that the carrier holds as the SSN', { pseudoSsn: '401220017' }, 'NORTH', true],
  ["another office's pseudo SSN under another name", { pseudoSsn: '401220017' }, 'SOUTH', false],
])('ties records by %s', (_, ids, office, expected) => {
  const keys = enrolleeKeysOf({ ...carrier, payrollId: 'F1' }, 'NORTH');
  expect(enrolleeKeysOf({ ...BLANK_RECORD, ...ids }, office).some((key) => keys.includes(key))).toBe(expected);
});
