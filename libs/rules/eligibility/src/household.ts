import type { Day, EnrollmentRecord, EnrollmentType } from '@cler/fehb';
import type { FamilyCode } from './codes';
import type { Member } from './member';

/** Who holds the other enrollment behind a 185. It says nothing of the people in it. */
export interface OtherEnrollment {
  carrier: string;
  /** As the carrier names it. It is '' where the carrier's file has no such enrollee. */
  office: string;
  /** What the member is there. */
  role: 'enrollee' | 'member';
}

/** A place in a carrier's `files` or `tables`. */
export type MemberSource = { file: number } | { table: number };

export interface CheckedMember extends Member {
  /** See `memberKeysOf`. */
  key: string;
  from: MemberSource;
  codes: FamilyCode[];
  others: OtherEnrollment[];
}

/** An enrollment with all of its covered members. */
export interface Household {
  carrier: string;
  asOf: Day;
  /** Null where the carrier's file has no such enrollee. `file` is a place in the carrier's `files`. */
  enrollee: { file: number; line: number; record: EnrollmentRecord } | null;
  enrollmentType: EnrollmentType | null;
  /** The enrollee's own. */
  codes: FamilyCode[];
  members: CheckedMember[];
}
