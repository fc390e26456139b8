import { addDays, formatDay } from '@cler/fehb';
import {
  CHANGES,
  ELECTIONS,
  RELATIONSHIPS,
  type ContactAndCoverage,
  type Enrollee,
  type Form,
  type Name,
  type Person,
  type Sf2809,
  type Sf2810,
} from './form-schemas';

/** A label, its value, and its share of the row's width. */
export type Box = [label: string, value: string, share?: number];

export interface Section {
  title: string;
  rows: Box[][];
}

const EXTENSION_DAYS = 31;

const joined = (parts: (string | false)[], separator: string): string => parts.filter(Boolean).join(separator);
const shownDay = (day: string): string => day && formatDay(day);
const shownSsn = (ssn: string): string => ssn.replace(/^(.{3})(.{2})(.{4})$/, '$1-$2-$3');
const shownName = (name: Name): string => joined([name.lastName, joined([name.firstName, name.middleName], ' ')], ', ');
const shownAnswer = (answer: boolean | null): string => (answer === null ? '' : answer ? 'Yes' : 'No');

function personRows(person: Person, besideAddress: Box[] = []): Box[][] {
  const { line1, line2, city, state, zip, country } = person.address;
  return [
    [
      ['Name (last, first, middle)', shownName(person), 2],
      ['SSN', shownSsn(person.ssn), 0.75],
      ['Date of birth', shownDay(person.birthDate), 0.9],
      ['Sex', person.sex, 0.35],
    ],
    [['Home address', joined([line1, line2, city, joined([state, zip], ' '), country], ', '), 2.75], ...besideAddress],
  ];
}

function coverageRow(person: ContactAndCoverage): Box[] {
  const parts = joined([person.medicareA && 'A', person.medicareB && 'B', person.medicareD && 'D'], ', ');
  return [
    ['Email and phone', joined([person.email, person.phone], ', '), 2],
    ['Medicare parts and number', joined([parts, person.medicareId], ': ')],
    ['Other insurance', joined([person.tricare && 'TRICARE', person.otherInsurance, person.otherPolicy], ', ')],
  ];
}

function identifierRow({ annuitantSsn, pseudoSsn, payrollId, carrierId }: Enrollee): Box[] {
  return [
    ['Annuitant or survivor SSN', shownSsn(annuitantSsn)],
    ['Pseudo SSN', shownSsn(pseudoSsn)],
    ['Other payroll id', payrollId],
    ['Other carrier id', carrierId],
  ];
}

function electionSections(form: Sf2809): Section[] {
  const { enrollee } = form;
  return [
    {
      title: 'Enrollee',
      rows: [
        ...personRows(enrollee, [['Married', shownAnswer(enrollee.married), 1.25]]),
        identifierRow(enrollee),
        coverageRow(enrollee),
      ],
    },
    {
      title: 'Election',
      rows: [
        [
          ['Election', form.election && ELECTIONS[form.election]],
          ['Present enrollment code', form.enrollmentCode],
          ['New enrollment code', form.newEnrollmentCode],
          ['Effective date', shownDay(form.effectiveDate)],
        ],
        [
          ['Event that permits it', form.eventCode],
          ['Date of event', shownDay(form.eventDate)],
          ['Signed by the enrollee', shownDay(form.signedDate)],
          ['Received by the office', shownDay(form.receivedDate)],
        ],
      ],
    },
    ...form.family.map((member, at) => ({
      title: `Family member ${at + 1}${member.alreadyCovered ? ', already covered' : ''}`,
      rows: [
        ...personRows(member, [['Relationship', member.relationship && RELATIONSHIPS[member.relationship], 1.25]]),
        coverageRow(member),
      ],
    })),
  ];
}

function shownExtension({ extensionApplies, effectiveDate }: Sf2810): string {
  if (!extensionApplies) return extensionApplies === null ? '' : 'Does not apply: coverage ends on the effective date';
  return effectiveDate
    ? `Applies: coverage continues through ${formatDay(addDays(effectiveDate, EXTENSION_DAYS))}`
    : 'Applies';
}

function changeSections(form: Sf2810): Section[] {
  const particulars: Partial<Record<Sf2810['change'], Box[]>> = {
    termination: [
      ['31-day extension of coverage', shownExtension(form), 3],
      ['Date of death', shownDay(form.deathDate)],
    ],
    'name-change': [['New name (last, first, middle)', shownName(form.newName)]],
    'survivor-annuitant': [['New enrollment code', form.newEnrollmentCode]],
  };
  const change: Box[] = [
    ['Change', form.change && CHANGES[form.change], 2],
    ['Enrollment code', form.enrollmentCode],
    ['Effective date', shownDay(form.effectiveDate)],
  ];
  return [
    { title: 'Enrollee', rows: [...personRows(form.enrollee), identifierRow(form.enrollee)] },
    { title: 'Change in enrollment', rows: [change, particulars[form.change]].filter((row) => row !== undefined) },
  ];
}

/** A form as it is printed. */
export function sectionsOf(form: Form): Section[] {
  const { official } = form;
  return [
    ...(form.kind === 'sf2809' ? electionSections(form) : changeSections(form)),
    {
      title: 'Employing office',
      rows: [
        [
          ['Payroll office', form.payrollOffice, 2],
          ['Agency', form.agency],
          ['Personnel office (POI)', form.poi],
        ],
        [
          ['Authorizing official', official.name, 2],
          ['Phone', official.phone],
          ['Date', shownDay(official.date)],
        ],
        [['Remarks', form.remarks]],
      ],
    },
  ];
}
