import type { Day, EnrollmentRecord, RecordCode, Side } from '@cler/fehb';
import type { Cause } from '@cler/causes';
import type { RuleName } from '@cler/matching';
import type { Random } from './random';
import type { Directory } from './directory';
import type { Enrollee } from './population';
import type { Ssns } from './ssns';

/** A line that is sent, with the finding that it must get. */
export interface Sent {
  side: Side;
  submitter: string;
  /** Text stands for a line that is no record. */
  content: EnrollmentRecord | string;
  codes: RecordCode[];
  rule: RuleName | null;
  rejected: boolean;
}

export interface PlantedAction {
  noa: string;
  effectiveDate: Day;
  nteDate?: Day;
  remarks?: string;
  poi?: string;
  gainingOffice?: string;
}

/** All that the sample holds of one enrollee. */
export interface Story {
  lines: Sent[];
  /** The personnel action behind the fault, and the cause that it must give. */
  behind?: { action: PlantedAction; cause: Cause };
}

export interface Setting {
  enrollee: Enrollee;
  directory: Directory;
  ssns: Ssns;
  /** The same in every quarter that the fault lasts. */
  random: Random;
  asOf: Day;
  /** The first day of the quarter in which the fault arose. */
  since: Day;
}

export interface Fault {
  name: string;
  per10000: number;
  /** Null where it cannot happen to this enrollee. */
  tell: (setting: Setting) => Story | null;
}

type Changes = Partial<EnrollmentRecord>;

export function onPayroll({ office, payrollRecord }: Enrollee, codes: RecordCode[], changes?: Changes): Sent {
  const content = changes ? { ...payrollRecord, ...changes } : payrollRecord;
  return { side: 'payroll', submitter: office.id, content, codes, rule: null, rejected: false };
}

export function atCarrier({ carrier, carrierRecord }: Enrollee, codes: RecordCode[], changes?: Changes): Sent {
  const content = changes ? { ...carrierRecord, ...changes } : carrierRecord;
  return { side: 'carrier', submitter: carrier.id, content, codes, rule: null, rejected: false };
}

export function paired(payroll: Sent, carrier: Sent, rule: RuleName = 'ssn'): Story {
  payroll.rule = carrier.rule = rule;
  return { lines: [payroll, carrier] };
}

export function rejected(line: Sent): Sent {
  return { ...line, rejected: true };
}

export function faultless(enrollee: Enrollee): Story {
  return paired(onPayroll(enrollee, []), atCarrier(enrollee, []));
}

/** Annuitants have no personnel actions, so their faults stay unexplained. */
export function because(story: Story, { enrollee }: Setting, cause: Cause, action: PlantedAction): Story {
  return enrollee.office.agency === '' ? story : { ...story, behind: { action, cause } };
}
