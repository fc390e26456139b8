import { BLANK_RECORD, type EnrollmentRecord, type RecordStatus, type Side } from '@cler/fehb';

/** A record as a run found it. */
export interface FoundRecord {
  side: Side;
  submitterId: string;
  transmissionId: number;
  line: number;
  status: RecordStatus;
  codes: number[];
  explanations: { code: number; text: string }[];
  /** The submitter whose missing file kept it from being compared. */
  awaitedSubmitter?: string;
  /** The fields that are not blank. `recordOf` gives them all. */
  filled: Partial<EnrollmentRecord>;
}

export interface FoundSuggestion {
  counterpart: Pick<FoundRecord, 'side' | 'submitterId' | 'transmissionId' | 'line' | 'filled'> & { rejected: boolean };
  /** The office and carrier that the counterpart concerns. */
  seenBy: string[];
  evidence: string[];
}

/** What a finding keeps sealed. This is a stored format: a later release must still read it. */
export interface FindingDetail {
  payroll: FoundRecord | null;
  carrier: FoundRecord | null;
  rule: string | null;
  suggestion: FoundSuggestion | null;
}

export function recordOf({ filled }: Pick<FoundRecord, 'filled'>): EnrollmentRecord {
  // Several times faster than spreading both, and lists do it for every row.
  return Object.assign({ ...BLANK_RECORD }, filled);
}

/** The other record of a side's pair, or else its suggested counterpart. A pseudo SSN on either hides the SSNs of both. */
export function partnerOf(detail: FindingDetail, side: Side): Partial<EnrollmentRecord> | undefined {
  return (detail[side === 'payroll' ? 'carrier' : 'payroll'] ?? detail.suggestion?.counterpart)?.filled;
}

export function filledIn(record: EnrollmentRecord): Partial<EnrollmentRecord> {
  const filled: Record<string, string | number> = {};
  for (const name in record) {
    const value = record[name as keyof EnrollmentRecord];
    if (value !== '' && value !== null) filled[name] = value;
  }
  return filled;
}
