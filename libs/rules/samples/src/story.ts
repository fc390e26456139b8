import type { Cause } from '@cler/causes';
import type { Day, EnrollmentRecord, RecordCode, Side } from '@cler/fehb';
import type { RuleName } from '@cler/matching';
import type { Directory } from './directory';
import type { LifeEvent } from './events';
import type { Enrollee } from './population';
import type { Random } from './random';
import type { Ssns } from './ssns';

export type Answer = readonly [reason: number, action: number];

/** What somebody who knew the whole story would say of a finding. */
export interface Truth {
  /** The causes that are true and fault the right side, the most exact first. Empty where none of CLER's is. */
  causes: Cause[];
  answer: Answer;
}

/** A line that is sent, with the finding that it must get. */
export interface SampleLine {
  side: Side;
  submitter: string;
  /** Text stands for a line that is no record. */
  content: EnrollmentRecord | string;
  codes: RecordCode[];
  rule: RuleName | null;
  rejected: boolean;
  /** Where it is not the story's. */
  truth?: Partial<Truth>;
}

export interface SampleAction {
  enrollee: Enrollee;
  noa: string;
  effectiveDate: Day;
  nteDate?: Day;
  remarks?: string;
  poi?: string;
  gainingOffice?: string;
  correctedNoa?: string;
  enrollmentCode?: string;
  specialEmployeeCode?: string;
  rejectMessage?: string;
}

/** All that one quarter's files hold of one enrollee. */
export interface Submitted {
  lines: SampleLine[];
  actions?: SampleAction[];
  /** The cause that the first of the actions must give, true or not. */
  causeFromActions?: Cause;
}

export interface StoryContext {
  before: Enrollee;
  /** After a turnover, another person than `before`. */
  after: Enrollee;
  /** Of the event. */
  day: Day;
  /** Counts from 0 the quarters in which the fault shows. */
  age: number;
  duration: number;
  asOf: Day;
  directory: Directory;
  ssns: Ssns;
  /** The same in every quarter of the story. */
  random: Random;
}

/** An event between two quarters, and what the files show until the side that missed it is corrected. */
export interface Story extends Truth {
  name: string;
  /** Among so many enrollees, how many it happens to in a quarter. */
  per10000: number;
  /** None where only a record changed, by mistake. */
  event?: LifeEvent;
  /** The range of the event's day, in days before the first as-of date that shows it. */
  daysBefore?: readonly [least: number, most: number];
  /** In quarters; one is drawn. */
  durations?: readonly number[];
  /** It stands for its codes in a sample that is too small to leave them to chance. */
  inEverySample?: boolean;
  /** Null where the fault cannot happen to this enrollee. */
  files: (context: StoryContext) => Submitted | null;
  /** The personnel actions of the quarter after its last. */
  closingActions?: (context: StoryContext) => SampleAction[];
}

export const ANSWERS = {
  officeMissedIt: [501, 601],
  officeErred: [502, 601],
  carrierMissedIt: [520, 610],
  carrierErred: [521, 610],
  anotherOffice: [550, 630],
  unpaidStatus: [540, 640],
  timing: [560, 640],
} as const;

export type Changes = Partial<EnrollmentRecord>;

export function onPayroll({ office, payrollRecord }: Enrollee, codes: RecordCode[], changes?: Changes): SampleLine {
  const content = changes ? { ...payrollRecord, ...changes } : payrollRecord;
  return { side: 'payroll', submitter: office.id, content, codes, rule: null, rejected: false };
}

export function atCarrier({ carrier, carrierRecord }: Enrollee, codes: RecordCode[], changes?: Changes): SampleLine {
  const content = changes ? { ...carrierRecord, ...changes } : carrierRecord;
  return { side: 'carrier', submitter: carrier.id, content, codes, rule: null, rejected: false };
}

export function paired(payroll: SampleLine, carrier: SampleLine, rule: RuleName = 'ssn'): SampleLine[] {
  payroll.rule = carrier.rule = rule;
  return [payroll, carrier];
}

export function rejected(line: SampleLine): SampleLine {
  return { ...line, rejected: true };
}

/** In a range that is never issued, and different for every position. */
export const madeUpSsn = ({ position }: Enrollee): string => String(900_000_001 + position);
export const payrollIdOf = ({ position }: Enrollee): string => `E${String(position).padStart(8, '0')}`;

export function faultless(enrollee: Enrollee): SampleLine[] {
  if (enrollee.knownBy === 'ssn') return paired(onPayroll(enrollee, []), atCarrier(enrollee, []));
  if (enrollee.knownBy === 'payroll-id') {
    const ids = { ssn: '', payrollId: payrollIdOf(enrollee) };
    return paired(onPayroll(enrollee, [], ids), atCarrier(enrollee, [], ids), 'payroll-id');
  }
  const pseudoSsn = madeUpSsn(enrollee);
  const carrier = atCarrier(enrollee, [], { pseudoSsn, ssn: '' });
  return paired(onPayroll(enrollee, [], { pseudoSsn }), carrier, 'alternate-ssn');
}
