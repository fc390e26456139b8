import { compactDay, type EnrollmentRecord } from '@cler/fehb';
import {
  codeCell,
  dayCell,
  idCell,
  moneyCell,
  saysNothing,
  ssnCell,
  textCell,
  type CellReader,
  type Column,
} from '@cler/tables';

/** Taken for an id, the NULL of a database's export would pair strangers. */
const anyIdCell: CellReader<string> = (text) => (saysNothing(text) ? '' : codeCell(text));

/** Digits get their leading zeros back. Anything else is left for the record edits to report. */
function lenientIdCell(length: number): CellReader<string> {
  return (text, notice) => (/^[\d\s,.-]+$/.test(text) ? idCell(length)(text, notice) : anyIdCell(text, notice));
}

const compactDayCell: CellReader<string> = (text, notice, dayZero) => {
  const day = dayCell(text, notice, dayZero);
  return day === null ? '' : compactDay(day);
};

const ofEnrollee = (...headings: string[]): string[] =>
  headings.flatMap((heading) =>
    ['', 'enrollee ', 'employee ', 'member ', 'subscriber '].map((whose) => whose + heading),
  );

const submittersUse = (number: number): { read: CellReader<string>; spellings: string[] } => ({
  read: textCell,
  spellings: [`submitter use ${number}`, `submitters use ${number}`],
});

type RosterColumn = {
  [Field in keyof EnrollmentRecord]: Column<EnrollmentRecord[Field]> & { field: Field };
}[keyof EnrollmentRecord];

export const ROSTER_COLUMNS = {
  payroll_office: {
    field: 'payrollOffice',
    read: lenientIdCell(8),
    spellings: ['payroll office id', 'payroll office code', 'pon'],
    looseSpellings: ['office', 'office id', 'office code'],
  },
  ssn: {
    field: 'ssn',
    read: ssnCell,
    identifies: true,
    spellings: ofEnrollee('ssn', 'social security', 'soc sec', 'ssan', 'ss'),
  },
  annuitant_ssn: {
    field: 'annuitantSsn',
    identifies: true,
    read: ssnCell,
    spellings: [
      'survivor ssn',
      'annuitant or survivor ssn',
      'annuitant/survivor ssn',
      'annuitant social security',
      'ssn annuitant',
      'ssn survivor',
    ],
  },
  pseudo_ssn: {
    field: 'pseudoSsn',
    identifies: true,
    read: lenientIdCell(9),
    spellings: ['pseudo social security', 'ssn pseudo', 'pseudo'],
  },
  payroll_id: {
    field: 'payrollId',
    identifies: true,
    read: anyIdCell,
    spellings: ['other payroll id', 'other payroll office enrollee id', 'payroll office enrollee id'],
    looseSpellings: ['employee id', 'claim number', 'csa', 'csa/csf'],
  },
  carrier_id: {
    field: 'carrierId',
    identifies: true,
    read: anyIdCell,
    spellings: ['other carrier id', 'other carrier enrollee id', 'carrier enrollee id'],
    looseSpellings: ['member id', 'subscriber id'],
  },
  first_name: {
    field: 'firstName',
    read: textCell,
    spellings: [...ofEnrollee('first name'), 'first', 'given name', 'fname', 'name first'],
  },
  middle_name: {
    field: 'middleName',
    read: textCell,
    spellings: [...ofEnrollee('middle name'), 'middle', 'mname', 'name middle'],
    looseSpellings: ['middle initial', 'mi'],
  },
  last_name: {
    field: 'lastName',
    read: textCell,
    spellings: [...ofEnrollee('last name'), 'last', 'surname', 'family name', 'lname', 'name last'],
  },
  enrollment_code: {
    field: 'enrollmentCode',
    read: codeCell,
    spellings: ['enrolment code', 'enroll code', 'enr code', 'fehb code', 'fehb enrollment code'],
    looseSpellings: ['plan code', 'plan', 'code', 'enrollment', 'fehb plan'],
  },
  effective_date: {
    field: 'effectiveDate',
    read: compactDayCell,
    spellings: ['enrollment effective date', 'eff date', 'date effective'],
    looseSpellings: ['effective', 'start date', 'coverage date', 'enrollment date'],
  },
  amount: {
    field: 'amount',
    read: moneyCell,
    summed: true,
    spellings: ['total amount', 'total premium', 'premium amount', 'amt'],
    looseSpellings: ['premium', 'total'],
  },
  agency: { field: 'agency', read: lenientIdCell(4), spellings: ['agency code', 'agency id'] },
  poi: {
    field: 'poi',
    read: lenientIdCell(4),
    spellings: ['personnel office', 'personnel office id', 'personnel office identifier', 'poi code'],
  },
  use_1: { field: 'use1', ...submittersUse(1) },
  use_2: { field: 'use2', ...submittersUse(2) },
  use_3: { field: 'use3', ...submittersUse(3) },
} satisfies Record<string, RosterColumn>;

export type RosterColumnName = keyof typeof ROSTER_COLUMNS;

/** Used only where a row has no last name. */
export const WHOLE_NAME_COLUMN = {
  read: textCell,
  looseSpellings: ofEnrollee('name', 'full name'),
} satisfies Column<string>;
