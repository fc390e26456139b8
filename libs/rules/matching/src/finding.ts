import {
  maskSsn,
  maskSsnsInField,
  type EnrollmentRecord,
  type RecordCode,
  type RecordStatus,
  type Side,
} from '@cler/fehb';
import type { CsvRow } from '@cler/tables';
import type { Explanation } from './compare';
import type { RuleName } from './pair/rules';

export interface Place {
  /** An index into the run's files. */
  file: number;
  line: number;
}

/** A likely counterpart on the other side. */
export interface Suggestion extends Place {
  submitter: string;
  record: EnrollmentRecord;
  rejected: boolean;
  /** Sentences that give away no field's value. */
  evidence: string[];
}

/** The outcome of the three tiers for one record. */
export interface RecordFinding extends Place {
  side: Side;
  submitter: string;
  status: RecordStatus;
  codes: RecordCode[];
  /** One for each code, in the same order. */
  explanations: Explanation[];
  record: EnrollmentRecord;
  rule: RuleName | null;
  other: Place | null;
  /** The submitter whose missing file kept this unpaired record from being compared. */
  awaitedSubmitter: string | null;
  /** Only with a 160 or 163. */
  suggestion: Suggestion | null;
  /** Only with a 160. */
  ssnOnRejectedPayroll: boolean;
}

/** One pair, or one record that is unpaired or rejected. */
export interface Finding {
  payroll: RecordFinding | null;
  carrier: RecordFinding | null;
  /** The payroll record's sender, or else the office that the carrier record names, if that one is known. */
  officeId: string | null;
  /** The carrier record's sender, or else the owner of the payroll record's code. */
  carrierId: string | null;
}

export function recordFindingsOf({ payroll, carrier }: Finding): RecordFinding[] {
  return [payroll, carrier].filter((finding) => finding !== null);
}

export const FINDING_COLUMNS = [
  ...['side', 'submitter', 'file', 'line', 'status', 'codes', 'rule'],
  ...['other_file', 'other_line', 'suggested_file', 'suggested_line'],
  ...['ssn', 'last_name', 'first_name', 'enrollment_code', 'explanation', 'suggestion_evidence'],
];

export interface RowOptions {
  fileName: (file: number) => string;
  showSsns?: boolean;
}

function explanationOf({ side, explanations, awaitedSubmitter, ssnOnRejectedPayroll }: RecordFinding): string {
  if (explanations.length === 1 && awaitedSubmitter === null && !ssnOnRejectedPayroll) return explanations[0]!.text;
  const sentences = explanations.map(({ text }) => text);
  if (awaitedSubmitter !== null)
    sentences.push(`${side === 'payroll' ? 'Carrier' : 'Payroll office'} ${awaitedSubmitter} has no accepted file.`);
  if (ssnOnRejectedPayroll) sentences.push('A rejected payroll record has this SSN.');
  return sentences.join(' ');
}

/** A row of findings.csv, in the order of FINDING_COLUMNS. */
export function findingRow(finding: RecordFinding, { fileName, showSsns = false }: RowOptions): CsvRow {
  const { record, other, suggestion } = finding;
  return [
    finding.side,
    finding.submitter,
    fileName(finding.file),
    finding.line,
    finding.status,
    finding.codes.join(' '),
    finding.rule,
    other && fileName(other.file),
    other?.line,
    suggestion && fileName(suggestion.file),
    suggestion?.line,
    showSsns ? record.ssn : maskSsn(record.ssn),
    showSsns ? record.lastName : maskSsnsInField(record.lastName),
    showSsns ? record.firstName : maskSsnsInField(record.firstName),
    record.enrollmentCode,
    explanationOf(finding),
    suggestion?.evidence.join(' '),
  ];
}
