import { defineLayout } from '@cler/layouts';
import { WIDTHS } from './form-schemas';

const START = [
  ['recordType', 'record type', 1, 'code'],
  ['discrepancyId', 'discrepancy id', 36, 'id'],
] as const;

const NAME = [
  ['lastName', 'last name', WIDTHS.lastName, 'text'],
  ['firstName', 'first name', WIDTHS.givenName, 'text'],
  ['middleName', 'middle name', WIDTHS.givenName, 'text'],
] as const;

const IDENTIFIERS = [
  ['ssn', 'SSN', 9, 'ssn'],
  ['annuitantSsn', 'annuitant or survivor SSN', 9, 'ssn'],
  ['pseudoSsn', 'pseudo SSN', 9, 'ssn'],
  ['payrollId', 'other payroll id', WIDTHS.id, 'id'],
  ['carrierId', 'other carrier id', WIDTHS.id, 'id'],
] as const;

const ON_BOTH_FORMS = [
  ['enrollmentCode', 'present enrollment code', 3, 'code'],
  ['newEnrollmentCode', 'new enrollment code', 3, 'code'],
  ['effectiveDate', 'effective date', 8, 'date'],
  ['payrollOffice', 'payroll office', 8, 'id'],
  ['agency', 'agency', 4, 'code'],
  ['poi', 'personnel office (POI)', 4, 'code'],
  ['officialName', 'authorizing official', WIDTHS.organization, 'text'],
  ['officialPhone', "official's phone", WIDTHS.phone, 'text'],
  ['officialDate', 'date authorized', 8, 'date'],
  ['remarks', 'remarks', WIDTHS.remarks, 'text'],
] as const;

/** The records of a corrective-action file. */
export const CORRECTIVE_LAYOUTS = {
  control: defineLayout([
    ['recordType', 'record type', 1, 'code'],
    ['carrierId', 'carrier id', 8, 'code'],
    ['quarter', 'quarter', 6, 'code'],
    ['sequence', 'number of the file in the quarter', 3, 'count'],
    ['createdOn', 'date created', 8, 'date'],
    ['actions', 'number of A records', 9, 'count'],
    ['records', 'number of records between header and footer', 9, 'count'],
  ]),
  action: defineLayout([
    ...START,
    ['quarter', "discrepancy's quarter", 6, 'code'],
    ['codes', 'codes, separated by spaces', 80, 'code'],
    ['reason', 'reason', 3, 'count'],
    ['action', 'action', 3, 'count'],
    ['officeId', 'payroll office', 8, 'id'],
    ...IDENTIFIERS,
    ...NAME,
    ['payrollCode', 'enrollment code on the payroll file', 3, 'code'],
    ['carrierCode', 'enrollment code on the carrier file', 3, 'code'],
    ['form', 'form that follows: 2809, 2810 or blank', 4, 'code'],
    ['note', "office's note", WIDTHS.remarks, 'text'],
  ]),
  sf2809: defineLayout([
    ...START,
    ['election', 'election', 1, 'code'],
    ...ON_BOTH_FORMS,
    ['eventCode', 'event code', 2, 'code'],
    ['eventDate', 'date of event', 8, 'date'],
    ['signedDate', 'date signed', 8, 'date'],
    ['receivedDate', 'date received', 8, 'date'],
    ['familyMembers', 'number of family members', 2, 'count'],
  ]),
  sf2810: defineLayout([
    ...START,
    ['change', 'change', 1, 'code'],
    ...ON_BOTH_FORMS,
    ['extensionApplies', '31-day extension applies', 1, 'code'],
    ['deathDate', 'date of death', 8, 'date'],
    ['lastName', 'new last name', WIDTHS.lastName, 'text'],
    ['firstName', 'new first name', WIDTHS.givenName, 'text'],
    ['middleName', 'new middle name', WIDTHS.givenName, 'text'],
  ]),
  person: defineLayout([
    ...START,
    ['relationship', 'relationship', 2, 'code'],
    ...IDENTIFIERS,
    ...NAME,
    ['birthDate', 'date of birth', 8, 'date'],
    ['sex', 'sex', 1, 'code'],
    ['married', 'married', 1, 'code'],
    ['line1', 'address line 1', WIDTHS.street, 'text'],
    ['line2', 'address line 2', WIDTHS.street, 'text'],
    ['city', 'city', WIDTHS.city, 'text'],
    ['state', 'state', 2, 'code'],
    ['zip', 'ZIP or postal code', WIDTHS.zip, 'code'],
    ['country', 'country', 2, 'code'],
    ['email', 'email', WIDTHS.email, 'text'],
    ['phone', 'phone', WIDTHS.phone, 'text'],
    ['medicareA', 'Medicare part A', 1, 'code'],
    ['medicareB', 'Medicare part B', 1, 'code'],
    ['medicareD', 'Medicare part D', 1, 'code'],
    ['medicareId', 'Medicare number', WIDTHS.id, 'id'],
    ['tricare', 'TRICARE', 1, 'code'],
    ['otherInsurance', 'other insurance', WIDTHS.organization, 'text'],
    ['otherPolicy', 'other policy number', WIDTHS.policy, 'text'],
    ['alreadyCovered', 'already covered', 1, 'code'],
  ]),
  member: defineLayout([
    ['recordType', 'record type', 1, 'code'],
    ['reviewId', 'review id', 36, 'id'],
    ['change', 'change', 1, 'code'],
    ['effectiveDate', 'effective date', 8, 'date'],
    ['quarter', 'quarter', 6, 'code'],
    ['codes', 'codes, separated by spaces', 35, 'code'],
    ['officeId', 'payroll office', 8, 'id'],
    ...IDENTIFIERS,
    ...NAME,
    ['enrollmentCode', 'enrollment code', 3, 'code'],
    ['relationship', "member's relationship", 2, 'code'],
    ['memberSsn', "member's SSN", 9, 'ssn'],
    ['memberLastName', "member's last name", WIDTHS.lastName, 'text'],
    ['memberFirstName', "member's first name", WIDTHS.givenName, 'text'],
    ['memberBirthDate', "member's date of birth", 8, 'date'],
    ['note', 'note', WIDTHS.remarks, 'text'],
  ]),
};

/** Every record is filled with spaces to this length, for readers that need one length. */
export const CORRECTIVE_RECORD_LENGTH = 750;
