import type { Day } from '@cler/fehb';

/** Stored members hold a relationship's place in this list, so add only at its end. */
export const RELATIONSHIPS = ['spouse', 'child', 'adopted', 'stepchild', 'foster', 'other'] as const;
/** `other` is any that is not eligible. */
export type Relationship = (typeof RELATIONSHIPS)[number];

/** A family member as a carrier sent it. Blank text is '', and so is an SSN that is not usable. */
export interface Member {
  /** The row of a table, or the number of the INS segment in an 834. */
  line: number;
  /** Given where a table goes on over several sheets. */
  sheet?: string;
  enrolleeSsn: string;
  /** The enrollee's. */
  payrollId: string;
  relationship: Relationship | null;
  /** Kept only where the relationship is `other`. */
  relationshipAsSent: string;
  firstName: string;
  lastName: string;
  ssn: string;
  birthDate: Day | null;
  /** Incapable of self-support. */
  disabled: boolean;
  coverageEnd: Day | null;
}

const TITLES: Record<Relationship, string> = {
  spouse: 'Spouse',
  child: 'Child',
  adopted: 'Adopted child',
  stepchild: 'Stepchild',
  foster: 'Foster child',
  other: 'Other',
};

export function describeRelationship(member: Pick<Member, 'relationship' | 'relationshipAsSent'>): string {
  return member.relationshipAsSent || (member.relationship ? TITLES[member.relationship] : 'Not given');
}
