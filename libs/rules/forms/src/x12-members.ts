import { compactDay, type EnrollmentRecord } from '@cler/fehb';
import { optional, segment, x12Text } from '@cler/x12';
import { addressChecks, compactPostalCode, hasAddress, type Address } from './address';
import { failuresIn } from './check';
import { asCarrierSees, type CorrectiveAction } from './corrective-action';
import {
  CHANGES,
  ELECTIONS,
  type ContactAndCoverage,
  type FamilyMember,
  type Form,
  type Name,
  type Person,
  type Sf2809,
} from './form-schemas';
import { memberActionAsCarrierSees, relationshipCodeOf, type MemberAction } from './member-action';

type Maintenance = readonly [type: keyof typeof DATE_QUALIFIERS, reason: string];
type Category = [name: string, value: string | number | boolean | null | undefined];

const CHANGE_WITHOUT_REASON: Maintenance = ['001', 'AI'];
const DEATH: Maintenance = ['024', '03'];
const CHANGE_OF_CARRIER: Maintenance = ['024', '22'];
const CHANGE_OF_IDENTITY: Maintenance = ['001', '25'];
const MAINTENANCE: Record<keyof typeof ELECTIONS | keyof typeof CHANGES | '', Maintenance> = {
  '': CHANGE_WITHOUT_REASON,
  enroll: ['021', '28'],
  change: ['001', '29'],
  cancel: ['024', '14'],
  suspend: ['024', '14'],
  termination: ['024', '07'],
  'transfer-in': ['001', 'XT'],
  reinstatement: ['025', '41'],
  'name-change': ['001', '25'],
  'survivor-annuitant': ['001', '11'],
};
/** What a form's effective date is to the member and to the coverage, by maintenance type. */
const DATE_QUALIFIERS = {
  '001': { member: '303', coverage: '303' },
  '021': { member: '356', coverage: '348' },
  '024': { member: '357', coverage: '349' },
  '025': { member: '356', coverage: '348' },
};
const DISABLED_CHILD = '99';
/** X12 requires a last name. */
const NO_NAME = 'UNKNOWN';
// A reference holds 50 characters. The break is between words, unless one word is longer.
const REFERENCE_PIECE = /\S.{0,49}(?= |$)|\S{50}/g;

const purposeOf = (form: Form): keyof typeof MAINTENANCE => (form.kind === 'sf2809' ? form.election : form.change);
const deathDateOn = (form: Form | null): string => (form?.kind === 'sf2810' ? compactDay(form.deathDate) : '');

function maintenanceOf(form: Form | null, part: CorrectiveAction['part'], correctsSsn: boolean): Maintenance {
  if (!form) return CHANGE_WITHOUT_REASON;
  if (deathDateOn(form)) return DEATH;
  const purpose = purposeOf(form);
  if (purpose === 'termination' && part === 'losing') return CHANGE_OF_CARRIER;
  const keepsPlan = purpose === 'change' && form.newEnrollmentCode === form.enrollmentCode;
  return keepsPlan && correctsSsn ? CHANGE_OF_IDENTITY : MAINTENANCE[purpose];
}

/** Spelled in ASCII, as ß is with ss, a text can outgrow its element. */
const fitted = (text: string, length: number): string => x12Text(text).slice(0, length);

function nameSegment(entity: string, { lastName, firstName, middleName }: Name, ssn = ''): string {
  const name = [fitted(lastName, 60), fitted(firstName, 35), fitted(middleName, 25)];
  return segment('NM1', entity, 1, ...name, '', '', ssn && '34', ssn);
}

/** A form that an earlier version released may hold an address that would get the whole transaction set rejected. */
const isSendable = (address: Address): boolean => failuresIn(addressChecks(address)).length === 0;

function addressSegments(address: Address): string[] {
  if (!hasAddress(address) || !isSendable(address)) return [];
  const { line1, line2, city, state, zip, country } = address;
  return [
    segment('N3', fitted(line1, 55), fitted(line2, 55)),
    segment('N4', fitted(city, 30), state, compactPostalCode(zip), country === 'US' ? '' : country),
  ];
}

function addressCategory({ address }: Person): Category {
  const { line1, line2, city, state, zip, country } = address;
  return ['ADDRESS', isSendable(address) ? null : [line1, line2, city, state, zip, country].filter(Boolean).join(', ')];
}

function particulars(person: Person & Partial<ContactAndCoverage> & { married?: boolean | null }): string[] {
  const contacts = [
    ['TE', person.phone?.replace(/\D/g, '')],
    ['EM', x12Text(person.email ?? '')],
  ]
    .filter(([, value]) => value)
    .flat()
    .map(String);
  return [
    ...optional('PER', 'IP', '', ...contacts),
    ...addressSegments(person.address),
    ...(person.birthDate
      ? [segment('DMG', 'D8', compactDay(person.birthDate), person.sex || 'U', person.married ? 'M' : '')]
      : []),
  ];
}

function effectiveDate(form: Form, [type]: Maintenance, of: 'member' | 'coverage'): string[] {
  return optional('DTP', DATE_QUALIFIERS[type][of], 'D8', compactDay(form.effectiveDate));
}

function coverage(form: Form, maintenance: Maintenance): string[] {
  const elects = form.kind === 'sf2809' || form.change === 'survivor-annuitant';
  return [
    segment('HD', maintenance[0], '', 'HLT', (elects && form.newEnrollmentCode) || form.enrollmentCode),
    ...effectiveDate(form, maintenance, 'coverage'),
  ];
}

/** Loop 2700 carries what the 834 has no element for. A long value goes on in further entries of the same name. */
function reportingCategories(categories: Category[]): string[] {
  const entries = categories.flatMap(([name, value]) => {
    const text = typeof value === 'boolean' ? (value ? 'Y' : 'N') : x12Text(String(value ?? ''));
    const pieces = text.match(REFERENCE_PIECE) ?? [];
    return pieces.map((piece) => [segment('N1', '75', name), segment('REF', 'ZZ', piece)]);
  });
  if (entries.length === 0) return [];
  return [
    segment('LS', '2700'),
    ...entries.flatMap((entry, at) => [segment('LX', at + 1), ...entry]),
    segment('LE', '2700'),
  ];
}

function coverageCategories(person: ContactAndCoverage): Category[] {
  return [
    [
      'MEDICARE PARTS',
      [person.medicareA && 'A', person.medicareB && 'B', person.medicareD && 'D'].filter(Boolean).join(''),
    ],
    ['MEDICARE NUMBER', person.medicareId],
    ['TRICARE', person.tricare || null],
    ['OTHER INSURANCE', person.otherInsurance],
    ['OTHER POLICY', person.otherPolicy],
  ];
}

function formCategories(form: Form): Category[] {
  const own: Category[] =
    form.kind === 'sf2810'
      ? [['31-DAY EXTENSION', form.change === 'termination' ? form.extensionApplies : null]]
      : [
          ['EVENT CODE', form.eventCode],
          ['EVENT DATE', compactDay(form.eventDate)],
          ['DATE SIGNED', compactDay(form.signedDate)],
          ['DATE RECEIVED', compactDay(form.receivedDate)],
          ...coverageCategories(form.enrollee),
        ];
  return [
    ['FORM', `${form.kind} ${purposeOf(form)}`.toUpperCase()],
    ...own,
    addressCategory(form.enrollee),
    ['AGENCY', form.agency],
    ['POI', form.poi],
    ['OFFICIAL', form.official.name],
    ['OFFICIAL PHONE', form.official.phone],
    ['DATE AUTHORIZED', compactDay(form.official.date)],
    ['REMARKS', form.remarks],
  ];
}

/** Loop 2100A, and where it corrects a name or an SSN, loop 2100B with what the carrier has now. */
function names(held: EnrollmentRecord, form: Form | null, oldSsn: string): string[] {
  if (!form) return [nameSegment('IL', held, held.ssn)];
  const { enrollee } = form;
  const newName = form.kind === 'sf2810' && form.change === 'name-change' ? form.newName : null;
  if (!newName && !oldSsn) return [nameSegment('IL', enrollee, enrollee.ssn), ...particulars(enrollee)];
  return [
    nameSegment('74', newName ?? enrollee, enrollee.ssn),
    ...particulars(enrollee),
    nameSegment('70', newName ? enrollee : held, oldSsn),
  ];
}

type Ids = Pick<EnrollmentRecord, 'ssn' | 'pseudoSsn' | 'annuitantSsn' | 'payrollId' | 'carrierId'>;

/** Every member loop of an enrollment repeats these. */
function subscriberReferences(enrollee: Ids, officeId: string, lastResort: string): string[] {
  const id = enrollee.pseudoSsn || enrollee.ssn || enrollee.payrollId || enrollee.annuitantSsn || lastResort;
  return [segment('REF', '0F', id), ...optional('REF', '1L', officeId)];
}

function otherIds({ carrierId, annuitantSsn, payrollId }: Ids): string[] {
  return [
    ...optional('REF', '23', carrierId),
    ...optional('REF', '6O', annuitantSsn),
    ...optional('REF', 'ZZ', payrollId),
  ];
}

function dependent(member: FamilyMember, form: Sf2809, subscriber: string[]): string[] {
  const isDisabled = member.relationship === DISABLED_CHILD;
  const isAdded = form.election === 'change' && !member.alreadyCovered;
  const maintenance = MAINTENANCE[isAdded ? 'enroll' : form.election];
  const relationship = isDisabled ? '19' : member.relationship;
  return [
    segment('INS', 'N', relationship, ...maintenance, 'A', '', '', '', '', isDisabled ? 'Y' : ''),
    ...subscriber,
    ...effectiveDate(form, maintenance, 'member'),
    nameSegment('IL', member, member.ssn),
    ...particulars(member),
    ...coverage(form, maintenance),
    ...reportingCategories([...coverageCategories(member), addressCategory(member)]),
  ];
}

/** A member loop for the enrollee, and one for each family member. Without a form it has no coverage to apply. */
export function memberLoops(item: CorrectiveAction): string[][] {
  const { form, enrollee: record, ...seen } = asCarrierSees(item);
  const enrollee = form?.enrollee ?? record;
  const subscriber = subscriberReferences(enrollee, form?.payrollOffice ?? seen.officeId, seen.discrepancyId);
  const death = deathDateOn(form);
  const ssnOnFile = seen.carrier && record.ssn !== enrollee.ssn ? record.ssn : '';
  // An enrollee who is sent under a pseudo SSN has no SSN to correct it to. X12 allows no id of one character.
  const oldSsn = enrollee.ssn && x12Text(ssnOnFile).length > 1 ? ssnOnFile : '';
  const maintenance = maintenanceOf(form, seen.part, oldSsn !== '');
  const status = maintenance === DEATH || maintenance === MAINTENANCE.termination ? 'TE' : 'AC';
  const own = [
    segment('INS', 'Y', '18', ...maintenance, 'A', '', '', status, '', '', death && 'D8', death),
    ...subscriber,
    ...otherIds(enrollee),
    ...(form ? effectiveDate(form, maintenance, 'member') : []),
    ...names(record, form, oldSsn),
    ...(form ? coverage(form, maintenance) : []),
    ...reportingCategories([
      ['DISCREPANCY', seen.discrepancyId],
      ['QUARTER', seen.quarter],
      ['CODES', seen.codes.join(' ')],
      ['REASON', seen.reason],
      ['ACTION', seen.action],
      ['PAYROLL ENROLLMENT CODE', seen.payroll?.enrollmentCode],
      ['CARRIER ENROLLMENT CODE', seen.carrier?.enrollmentCode],
      ['SSN ON CARRIER FILE', ssnOnFile],
      ['NOTE', seen.note],
      ...(form ? formCategories(form) : []),
    ]),
  ];
  return form?.kind === 'sf2809' ? [own, ...form.family.map((member) => dependent(member, form, subscriber))] : [own];
}

/** The enrollee's loop only says whose member it is. It has no coverage and no date, so there is nothing in it to apply. */
export function memberActionLoops(action: MemberAction): string[][] {
  const { enrollee, member, change, ...seen } = memberActionAsCarrierSees(action);
  const subscriber = subscriberReferences(enrollee, seen.officeId, seen.reviewId);
  const maintenance = MAINTENANCE[change === 'removal' ? 'termination' : 'reinstatement'];
  const dates = DATE_QUALIFIERS[maintenance[0]];
  const day = compactDay(seen.effectiveDate);
  const ofEnrollee = [
    segment('INS', 'Y', '18', ...CHANGE_WITHOUT_REASON, 'A', '', '', 'AC'),
    ...subscriber,
    ...otherIds(enrollee),
    nameSegment('IL', enrollee, enrollee.ssn),
  ];
  const ofMember = [
    segment('INS', 'N', relationshipCodeOf(member), ...maintenance, 'A', '', '', '', '', member.disabled ? 'Y' : ''),
    ...subscriber,
    segment('DTP', dates.member, 'D8', day),
    nameSegment('IL', { ...member, lastName: member.lastName || NO_NAME, middleName: '' }, member.ssn),
    ...(member.birthDate ? [segment('DMG', 'D8', compactDay(member.birthDate), 'U')] : []),
    segment('HD', maintenance[0], '', 'HLT', enrollee.enrollmentCode),
    segment('DTP', dates.coverage, 'D8', day),
    ...reportingCategories([
      ['REVIEW', seen.reviewId],
      ['QUARTER', seen.quarter],
      ['CODES', seen.codes.join(' ')],
      ['RELATIONSHIP', member.relationshipAsSent],
      ['NOTE', seen.note],
    ]),
  ];
  return action.enrollee ? [ofEnrollee, ofMember] : [ofMember];
}
