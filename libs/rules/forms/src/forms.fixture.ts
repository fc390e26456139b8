import { BLANK_RECORD, Reference, type EnrollmentRecord } from '@cler/fehb';
import type { CorrectiveAction, MemberAction } from '.';
import type { CorrectiveFileHeading } from './corrective-action';
import { sf2809Schema, sf2810Schema } from './form-schemas';

export const SSN = '321549876';
export const PSEUDO_SSN = '900000017';

export const record = (more: Partial<EnrollmentRecord> = {}): EnrollmentRecord => ({
  ...BLANK_RECORD,
  payrollOffice: '01000001',
  ssn: SSN,
  firstName: 'Łucja',
  lastName: 'Muñoz',
  enrollmentCode: 'A11',
  effectiveDate: '20260111',
  ...more,
});

export const enrollee = {
  lastName: 'Muñoz',
  firstName: 'Łucja',
  ssn: SSN,
  birthDate: '1980-02-29',
  sex: 'F',
  address: { line1: '1 Example Way', city: 'Sampleton', state: 'VA', zip: '22000-1234' },
};
export const child = {
  lastName: 'Muñoz',
  firstName: 'Zoë',
  birthDate: '2015-06-01',
  relationship: '19',
  ssn: '432659871',
};
const shared = {
  enrollee,
  payrollOffice: '01000001',
  effectiveDate: '2026-11-14',
  official: { name: 'Benefits Desk' },
};

export const election = (more = {}) =>
  sf2809Schema.parse({
    kind: 'sf2809',
    election: 'enroll',
    newEnrollmentCode: 'A12',
    family: [child],
    ...shared,
    ...more,
  });

export const termination = (more = {}) =>
  sf2810Schema.parse({
    kind: 'sf2810',
    change: 'termination',
    enrollmentCode: 'A11',
    extensionApplies: true,
    ...shared,
    ...more,
  });

export const HEADING: CorrectiveFileHeading = {
  carrierId: 'ALDER01',
  carrierName: 'Alder Health',
  quarter: '2026Q4',
  sequence: 1,
  createdOn: '2027-01-29',
};

export const item = (more: Partial<CorrectiveAction> = {}): CorrectiveAction => ({
  discrepancyId: '4711',
  quarter: '2026Q4',
  codes: [164, 201],
  reason: 521,
  action: 611,
  note: '',
  officeId: '01000001',
  payroll: record({ enrollmentCode: 'A12' }),
  carrier: record(),
  form: null,
  ...more,
});

const plans = Object.entries({ A11: 'Self', A12: 'Self & Family', A13: 'Self Plus One' }).map(
  ([code, enrollmentType]) => ({ code, enrollmentType, name: '', option: '', rates: [] }),
);

export const reference = new Reference({
  offices: [
    {
      id: '01000001',
      name: '',
      emails: [],
      active: true,
      threshold: null,
      layout: null,
      payCycle: 'biweekly',
      payPeriodEnd: '2026-01-24',
      pois: [],
    },
  ],
  carriers: [],
  planYears: [{ year: 2026, plans }],
  defaultThresholds: { payroll: '5%', carrier: '5%' },
});

export const memberAction = (more: Partial<MemberAction> = {}): MemberAction => ({
  change: 'removal',
  reviewId: '17',
  quarter: '2026Q4',
  codes: [181, 185],
  officeId: '01000001',
  enrollee: record({ enrollmentCode: 'A12' }),
  member: {
    line: 2,
    enrolleeSsn: SSN,
    payrollId: '',
    relationship: 'child',
    relationshipAsSent: '',
    firstName: 'Zoë',
    lastName: 'Muñoz',
    ssn: child.ssn,
    birthDate: '1999-06-01',
    disabled: false,
    coverageEnd: null,
  },
  effectiveDate: '2027-02-28',
  note: '',
  ...more,
});
