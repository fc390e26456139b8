import { isDay } from '@cler/fehb';
import { z } from 'zod';

const MOST_FAMILY_MEMBERS = 10;

export const ELECTIONS = {
  enroll: 'Enroll',
  change: 'Change the enrollment',
  cancel: 'Cancel',
  suspend: 'Suspend',
} as const;
export const CHANGES = {
  termination: 'Termination',
  'transfer-in': 'Transfer in',
  reinstatement: 'Reinstatement',
  'name-change': 'Change in name of enrollee',
  'survivor-annuitant': 'Change in enrollment of a survivor annuitant',
} as const;
/** By the codes of SF 2809. */
export const RELATIONSHIPS = {
  '01': 'Spouse',
  '19': 'Child under 26',
  '09': 'Adopted child under 26',
  '17': 'Stepchild under 26',
  '10': 'Foster child under 26',
  '99': 'Disabled child, 26 or older',
} as const;

/** The most characters of each kind of text. The corrective-action file has room for exactly these. */
export const WIDTHS = {
  lastName: 50,
  givenName: 25,
  id: 15,
  street: 55,
  city: 30,
  zip: 10,
  email: 80,
  phone: 20,
  organization: 50,
  policy: 30,
  remarks: 400,
} as const;

// A draft may leave anything out, but what it holds must fit its field.
const tooLong = (length: number): string => `Use at most ${length} characters.`;
const text = (length: number): z.ZodDefault<z.ZodString> =>
  z.string().normalize().trim().max(length, tooLong(length)).default('');
const code = (length: number): z.ZodDefault<z.ZodString> =>
  z.string().normalize().trim().toUpperCase().max(length, tooLong(length)).default('');
type Choice<Key> = z.ZodDefault<z.ZodType<Key | '', Key | ''>>;
const choice = <Key extends string>(titles: Record<Key, string>): Choice<Key> =>
  z.enum(['', ...Object.keys(titles)]).default('') as z.ZodType as Choice<Key>;
const ssn = z
  .string()
  .overwrite((value) => value.replace(/[\s-]/g, ''))
  .max(9, 'An SSN has nine digits.')
  .default('');
const day = z
  .string()
  .trim()
  .refine((value) => value === '' || isDay(value), 'Write the date as 2026-01-31.')
  .default('');
const flag = z.boolean().default(false);
const answer = z.boolean().nullable().default(null);

const name = { lastName: text(WIDTHS.lastName), firstName: text(WIDTHS.givenName), middleName: text(WIDTHS.givenName) };

const address = z
  .object({
    line1: text(WIDTHS.street),
    line2: text(WIDTHS.street),
    city: text(WIDTHS.city),
    state: code(2),
    zip: code(WIDTHS.zip),
    country: code(2),
  })
  .prefault({});

const person = { ...name, ssn, birthDate: day, sex: choice({ F: 'Female', M: 'Male' }), address };

const contactAndCoverage = {
  email: text(WIDTHS.email),
  phone: text(WIDTHS.phone),
  medicareA: flag,
  medicareB: flag,
  medicareD: flag,
  medicareId: code(WIDTHS.id),
  tricare: flag,
  otherInsurance: text(WIDTHS.organization),
  otherPolicy: text(WIDTHS.policy),
};

const identifiers = { annuitantSsn: ssn, pseudoSsn: ssn, payrollId: code(WIDTHS.id), carrierId: code(WIDTHS.id) };

const onBothForms = {
  payrollOffice: code(8),
  agency: code(4),
  poi: code(4),
  effectiveDate: day,
  remarks: text(WIDTHS.remarks),
  /** Who authorizes the form for the office. */
  official: z.object({ name: text(WIDTHS.organization), phone: text(WIDTHS.phone), date: day }).prefault({}),
};

const familyMember = z.object({
  ...person,
  ...contactAndCoverage,
  relationship: choice(RELATIONSHIPS),
  /** On a change: the present enrollment covers this member, who is therefore not added. */
  alreadyCovered: flag,
});

/** SF 2809, Health Benefits Election Form. */
export const sf2809Schema = z.object({
  kind: z.literal('sf2809'),
  election: choice(ELECTIONS),
  enrollee: z.object({ ...person, ...identifiers, ...contactAndCoverage, married: answer }).prefault({}),
  family: z
    .array(familyMember)
    .max(MOST_FAMILY_MEMBERS, `A form holds at most ${MOST_FAMILY_MEMBERS} family members.`)
    .default([]),
  /** The enrollment that the carrier has now. */
  enrollmentCode: code(3),
  newEnrollmentCode: code(3),
  /** The event that permits the election, as in 1A. */
  eventCode: code(2),
  eventDate: day,
  signedDate: day,
  receivedDate: day,
  ...onBothForms,
});

/** SF 2810, Notice of Change in Health Benefits Enrollment. */
export const sf2810Schema = z.object({
  kind: z.literal('sf2810'),
  change: choice(CHANGES),
  enrollee: z.object({ ...person, ...identifiers }).prefault({}),
  enrollmentCode: code(3),
  /** On a termination: whether coverage goes on for 31 days after the effective date. */
  extensionApplies: answer,
  deathDate: day,
  newName: z.object(name).prefault({}),
  /** For a survivor annuitant. */
  newEnrollmentCode: code(3),
  ...onBothForms,
});

/** A draft of either form. Parsing fills in what it leaves out. */
export const formSchema = z.discriminatedUnion('kind', [sf2809Schema, sf2810Schema]);

export type Sf2809 = z.output<typeof sf2809Schema>;
export type Sf2810 = z.output<typeof sf2810Schema>;
export type Form = Sf2809 | Sf2810;
export type FormKind = Form['kind'];
export type FamilyMember = Sf2809['family'][number];
export type Enrollee = Sf2810['enrollee'];
export type Person = Pick<Enrollee, keyof typeof person>;
export type Name = Sf2810['newName'];
export type ContactAndCoverage = Pick<FamilyMember, keyof typeof contactAndCoverage>;

export const FORM_TITLES: Record<FormKind, string> = {
  sf2809: 'SF 2809: Health Benefits Election',
  sf2810: 'SF 2810: Notice of Change in Health Benefits Enrollment',
};
