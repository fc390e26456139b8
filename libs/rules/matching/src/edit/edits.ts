import {
  formatMoney,
  isPossibleSsn,
  isUsableSsn,
  parseCompactDay,
  totalOf,
  usualRate,
  type EnrollmentRecord,
  type RecordCode,
  type Reference,
  type Side,
} from '@cler/fehb';
import { planYearOfFile, type Header } from '@cler/layouts';

/** Whose record is edited, and against what. */
export interface Sender {
  side: Side;
  submitter: string;
  planYear: number;
  reference: Reference;
}

export function senderOf(header: Header, reference: Reference): Sender {
  const { side, submitter } = header;
  return { side, submitter, planYear: planYearOfFile(header, reference) ?? 0, reference };
}

/** A tier 1 error or warning. Both sides may read the message, so it shows no digit of an SSN or id. */
export interface Fault {
  code: RecordCode;
  /** Null where it is about the whole line. */
  field: keyof EnrollmentRecord | null;
  message: string;
  rejects: boolean;
}

interface Edit {
  codes: Partial<Record<Side, RecordCode>>;
  field: keyof EnrollmentRecord;
  rejects?: true;
  /** What is wrong, or false. */
  check: (record: EnrollmentRecord, sender: Sender) => string | false;
}

function wrongOffice({ payrollOffice }: EnrollmentRecord, { side, submitter, reference }: Sender): string | false {
  const known = reference.office(payrollOffice) !== undefined;
  if (side === 'carrier') return !known && 'The record names a payroll office that is not in the directory.';
  // An unknown value is not repeated: on a garbled line it can be most of an SSN.
  const named = known ? `payroll office ${payrollOffice}` : 'another payroll office';
  return payrollOffice !== submitter && `The record names ${named}, but ${submitter} sent it.`;
}

function wrongCode({ enrollmentCode: code }: EnrollmentRecord, sender: Sender): string | false {
  const { side, submitter, planYear, reference } = sender;
  if (!reference.plan(planYear, code)) return `Enrollment code ${code} is not in the ${planYear} rates.`;
  const foreign = side === 'carrier' && reference.ownerOf(code)?.id !== submitter;
  return foreign && `Enrollment code ${code} is not one of carrier ${submitter}'s.`;
}

function whyImpossible(ssn: string): string {
  if (/^\d{7,8}$/.test(ssn)) return `has ${ssn.length} digits. A spreadsheet may have dropped a leading zero`;
  if (!/^\d{9}$/.test(ssn)) return 'is not nine digits';
  return isUsableSsn(ssn) ? 'is in a range that is never issued' : 'is a placeholder';
}

function impossibleSsn(field: 'ssn' | 'annuitantSsn', label: string): Edit {
  const check = ({ [field]: ssn, pseudoSsn }: EnrollmentRecord): string | false =>
    // Even the reason would tell a carrier something of an SSN that the pseudo SSN is there to hide.
    ssn !== '' && !isPossibleSsn(ssn) && `The ${label} ${pseudoSsn === '' ? whyImpossible(ssn) : 'is impossible'}.`;
  return { codes: { payroll: 109, carrier: 110 }, field, check };
}

function wrongAmount({ enrollmentCode, amount }: EnrollmentRecord, sender: Sender): string | false {
  const plan = sender.reference.plan(sender.planYear, enrollmentCode);
  const payCycle = sender.reference.office(sender.submitter)?.payCycle;
  if (!plan || !payCycle) return false;
  if (plan.rates.some((rate) => rate.payCycle === payCycle && totalOf(rate) === amount)) return false;
  const usual = usualRate(plan, payCycle);
  const sent = amount === null ? 'is blank or unreadable, so it' : formatMoney(amount);
  const remedy = usual ? `The usual total is ${formatMoney(totalOf(usual))}.` : 'None is published.';
  return `The amount ${sent} is no ${payCycle} premium of ${enrollmentCode}. ${remedy}`;
}

const poisOf = ({ reference, submitter }: Sender): string[] => reference.office(submitter)?.pois ?? [];

/** Tier 1, in the order of the codes. Of two edits with the same code, only the first that fails is reported. */
const EDITS: Edit[] = [
  {
    codes: { payroll: 101, carrier: 102 },
    field: 'payrollOffice',
    rejects: true,
    check: (record) => record.payrollOffice === '' && 'The payroll office is missing.',
  },
  { codes: { payroll: 101, carrier: 102 }, field: 'payrollOffice', check: wrongOffice },
  {
    codes: { payroll: 103, carrier: 104 },
    field: 'enrollmentCode',
    rejects: true,
    check: (record) => record.enrollmentCode === '' && 'The enrollment code is missing.',
  },
  { codes: { payroll: 103, carrier: 104 }, field: 'enrollmentCode', check: wrongCode },
  {
    codes: { payroll: 105, carrier: 106 },
    field: 'ssn',
    rejects: true,
    check: ({ ssn, annuitantSsn, pseudoSsn, payrollId }) =>
      payrollId === '' &&
      ![ssn, annuitantSsn, pseudoSsn].some(isUsableSsn) &&
      'The record has no usable SSN of any kind and no other payroll id.',
  },
  {
    codes: { payroll: 107, carrier: 108 },
    field: 'lastName',
    rejects: true,
    check: (record) => record.lastName === '' && 'The last name is missing.',
  },
  impossibleSsn('ssn', 'enrollee SSN'),
  impossibleSsn('annuitantSsn', 'annuitant or survivor SSN'),
  { codes: { payroll: 202 }, field: 'amount', check: wrongAmount },
  {
    codes: { payroll: 203 },
    field: 'agency',
    check: ({ agency }, sender) => agency === '' && poisOf(sender).length > 0 && 'The agency is missing.',
  },
  {
    codes: { payroll: 203 },
    field: 'poi',
    check: ({ poi }, sender) =>
      poisOf(sender).length > 0 &&
      !poisOf(sender).includes(poi) &&
      (poi === '' ? 'The POI is missing.' : `POI ${poi} is not listed for payroll office ${sender.submitter}.`),
  },
  {
    codes: { payroll: 204, carrier: 204 },
    field: 'effectiveDate',
    check: ({ effectiveDate }) =>
      !isDateOrBlank(effectiveDate) && 'The effective date is no date. Write it as YYYYMMDD.',
  },
  {
    codes: { carrier: 205 },
    field: 'firstName',
    check: (record) => record.firstName === '' && 'The first name is missing.',
  },
];

// Every month has these days, which spares most dates the calendar.
const SURELY_A_DATE = /^[12]\d{3}(0[1-9]|1[0-2])(0[1-9]|1\d|2[0-8])$/;

export function isDateOrBlank(text: string): boolean {
  return text === '' || SURELY_A_DATE.test(text) || parseCompactDay(text) !== null;
}

/** Tier 1 on one record. Codes ascend, and none comes twice. */
export function editRecord(record: EnrollmentRecord, sender: Sender): Fault[] {
  const faults: Fault[] = [];
  for (const { codes, field, rejects, check } of EDITS) {
    const code = sender.side === 'payroll' ? codes.payroll : codes.carrier;
    if (code === undefined || code === faults.at(-1)?.code) continue;
    const message = check(record, sender);
    if (message) faults.push({ code, field, message, rejects: rejects === true });
  }
  return faults;
}
