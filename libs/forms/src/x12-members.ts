import { compactDay } from '@cler/fehb';
import { optional, segment, x12Text } from '@cler/x12';
import { asCarrierSees, type CorrectiveAction } from './corrective-action';
import {
  CHANGES,
  ELECTIONS,
  type ContactAndCoverage,
  type Enrollee,
  type FamilyMember,
  type Form,
  type Name,
  type Person,
} from './form-schemas';
import { endsCoverage } from './release-check';

type Maintenance = readonly [type: string, reason: string];
type Category = [name: string, value: string | number | boolean | null | undefined];

const CHANGE_WITHOUT_REASON: Maintenance = ['001', 'AI'];
const DEATH: Maintenance = ['024', '03'];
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
const DISABLED_CHILD = '99';
// A reference holds 50 characters. The break is between words, unless one word is longer.
const REFERENCE_PIECE = /\S.{0,49}(?= |$)|\S{50}/g;

const purposeOf = (form: Form): keyof typeof MAINTENANCE => (form.kind === 'sf2809' ? form.election : form.change);
const deathDateOn = (form: Form | null): string => (form?.kind === 'sf2810' ? compactDay(form.deathDate) : '');

function maintenanceOf(form: Form | null): Maintenance {
  if (!form) return CHANGE_WITHOUT_REASON;
  return deathDateOn(form) ? DEATH : MAINTENANCE[purposeOf(form)];
}

function nameSegment(entity: string, { lastName, firstName, middleName }: Name, ssn = ''): string {
  return segment('NM1', entity, 1, lastName, firstName, middleName, '', '', ssn && '34', ssn);
}

function particulars(person: Person & Partial<ContactAndCoverage> & { married?: boolean | null }): string[] {
  const { line1, line2, city, state, zip, country } = person.address;
  const contacts = [
    ['TE', person.phone?.replace(/\D/g, '')],
    ['EM', x12Text(person.email ?? '')],
  ]
    .filter(([, value]) => value)
    .flat()
    .map(String);
  return [
    ...optional('PER', 'IP', '', ...contacts),
    ...(x12Text(line1)
      ? [
          segment('N3', line1, line2),
          segment('N4', city, state, zip.replace(/[- ]/g, ''), country === 'US' ? '' : country),
        ]
      : []),
    ...(person.birthDate
      ? [segment('DMG', 'D8', compactDay(person.birthDate), person.sex || 'U', person.married ? 'M' : '')]
      : []),
  ];
}

function coverage(form: Form): string[] {
  const ends = endsCoverage(form);
  const elects = form.kind === 'sf2809' || form.change === 'survivor-annuitant';
  return [
    segment('HD', maintenanceOf(form)[0], '', 'HLT', (elects && form.newEnrollmentCode) || form.enrollmentCode),
    ...optional('DTP', ends ? '349' : '348', 'D8', compactDay(form.effectiveDate)),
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
    ['AGENCY', form.agency],
    ['POI', form.poi],
    ['OFFICIAL', form.official.name],
    ['OFFICIAL PHONE', form.official.phone],
    ['DATE AUTHORIZED', compactDay(form.official.date)],
    ['REMARKS', form.remarks],
  ];
}

function names(enrollee: Name & Pick<Enrollee, 'ssn'>, form: Form | null): string[] {
  const details = form ? particulars(form.enrollee) : [];
  if (form?.kind !== 'sf2810' || form.change !== 'name-change')
    return [nameSegment('IL', enrollee, enrollee.ssn), ...details];
  return [nameSegment('74', form.newName, enrollee.ssn), ...details, nameSegment('70', enrollee)];
}

function dependent(member: FamilyMember, form: Form, subscriber: string[]): string[] {
  const isDisabled = member.relationship === DISABLED_CHILD;
  return [
    segment(
      'INS',
      'N',
      isDisabled ? '19' : member.relationship,
      ...maintenanceOf(form),
      'A',
      '',
      '',
      '',
      '',
      isDisabled ? 'Y' : '',
    ),
    ...subscriber,
    nameSegment('IL', member, member.ssn),
    ...particulars(member),
    ...coverage(form),
    ...reportingCategories(coverageCategories(member)),
  ];
}

/** A member loop for the enrollee, and one for each family member. Without a form it has no coverage to apply. */
export function memberLoops(item: CorrectiveAction): string[][] {
  const { form, enrollee: record, ...seen } = asCarrierSees(item);
  const enrollee = form?.enrollee ?? record;
  const subscriber = [
    segment(
      'REF',
      '0F',
      enrollee.pseudoSsn || enrollee.ssn || enrollee.payrollId || enrollee.annuitantSsn || seen.discrepancyId,
    ),
    ...optional('REF', '1L', form?.payrollOffice ?? seen.officeId),
  ];
  const death = deathDateOn(form);
  const status = form?.kind === 'sf2810' && form.change === 'termination' ? 'TE' : 'AC';
  const own = [
    segment('INS', 'Y', '18', ...maintenanceOf(form), 'A', '', '', status, '', '', death && 'D8', death),
    ...subscriber,
    ...optional('REF', '23', enrollee.carrierId),
    ...optional('REF', '6O', enrollee.annuitantSsn),
    ...optional('REF', 'ZZ', enrollee.payrollId),
    ...names(enrollee, form),
    ...(form ? coverage(form) : []),
    ...reportingCategories([
      ['DISCREPANCY', seen.discrepancyId],
      ['QUARTER', seen.quarter],
      ['CODES', seen.codes.join(' ')],
      ['REASON', seen.reason],
      ['ACTION', seen.action],
      ['PAYROLL ENROLLMENT CODE', seen.payroll?.enrollmentCode],
      ['CARRIER ENROLLMENT CODE', seen.carrier?.enrollmentCode],
      ['SSN ON CARRIER FILE', seen.carrier && record.ssn !== enrollee.ssn ? record.ssn : null],
      ['NOTE', seen.note],
      ...(form ? formCategories(form) : []),
    ]),
  ];
  return form?.kind === 'sf2809' ? [own, ...form.family.map((member) => dependent(member, form, subscriber))] : [own];
}
