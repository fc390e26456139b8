import type { EnrolleeIds, Member, OtherEnrollment } from '@cler/eligibility';
import { BLANK_RECORD, type Day, type EnrollmentRecord, type EnrollmentType } from '@cler/fehb';

/** What a finding or a review keeps sealed. This is a stored format: a later release must still read it. */
export interface FamilyDetail {
  /** Who the carrier's record is of. Null where the carrier's file has no such enrollee. */
  enrollee: (Partial<EnrollmentRecord> & { line: number }) | null;
  enrollmentType: EnrollmentType | null;
  asOf: Day;
  /** Null where the code is the enrollee's own. */
  member: Member | null;
  others: OtherEnrollment[];
}

export type MemberDetail = FamilyDetail & { member: Member };

/** Where the carrier's file has no such enrollee, this holds only the ids that the member names. */
export function enrolleeOf({ enrollee, member }: FamilyDetail): EnrollmentRecord & EnrolleeIds {
  return { ...BLANK_RECORD, ...(enrollee ?? { ssn: member?.enrolleeSsn ?? '', payrollId: member?.payrollId ?? '' }) };
}
