import type { Member, Relationship } from '@cler/eligibility';
import { BLANK_RECORD, type Day, type EnrollmentRecord, type Quarter } from '@cler/fehb';
import { withoutRealSsn } from './carrier-copy';

/** The removal of one family member, or its undoing. It changes nothing for the enrollee or the other members. */
export interface MemberAction {
  change: 'removal' | 'reinstatement';
  /** Up to 36 characters. */
  reviewId: string;
  quarter: Quarter;
  codes: readonly number[];
  /** '' where the enrollee has no known office. */
  officeId: string;
  /** The carrier's record. Null where its file has no such enrollee. */
  enrollee: EnrollmentRecord | null;
  member: Member;
  /** The last day of coverage. A reinstatement has the date of the removal that it undoes, so that no day is lost. */
  effectiveDate: Day;
  note: string;
}

/** The codes of X12, which SF 2809 shares. */
const RELATIONSHIP_CODES: Record<Relationship, string> = {
  spouse: '01',
  child: '19',
  adopted: '09',
  stepchild: '17',
  foster: '10',
  other: 'G8',
};

export const relationshipCodeOf = ({ relationship }: Member): string => RELATIONSHIP_CODES[relationship ?? 'other'];

/** Where the carrier has no record of the enrollee, `enrollee` holds the ids that it listed the member under. */
export function memberActionAsCarrierSees(action: MemberAction): MemberAction & { enrollee: EnrollmentRecord } {
  const { enrolleeSsn: ssn, payrollId } = action.member;
  const enrollee = action.enrollee ?? { ...BLANK_RECORD, ssn, payrollId };
  return withoutRealSsn({ ...action, enrollee }, [enrollee]);
}
