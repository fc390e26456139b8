import type { EnrollmentType } from '@cler/fehb';
import type { ChildAge } from './age-limit';
import type { FamilyCode } from './codes';
import type { Relationship } from './member';

export interface HouseholdEvidence {
  hasEnrollee: boolean;
  /** Null where the rates do not tell. */
  type: EnrollmentType | null;
  members: number;
  spouses: number;
}

export interface MemberEvidence {
  relationship: Relationship | null;
  age: ChildAge;
  disabled: boolean;
  /** The member's SSN is an enrollee's, or a member's under another enrollment. */
  isCoveredElsewhere: boolean;
}

const isChild = ({ relationship }: MemberEvidence): boolean =>
  relationship !== null && relationship !== 'spouse' && relationship !== 'other';

/** The rules of 5 CFR 890.302 and 890.304. The codes ascend. */
export function codesOfMember(member: MemberEvidence, household: HouseholdEvidence): FamilyCode[] {
  const { relationship, age } = member;
  const hasAgeLimit = isChild(member) && !member.disabled;
  const codes: FamilyCode[] = [];
  if (hasAgeLimit && age === 'over') codes.push(181);
  if (household.type === 'self-only') codes.push(182);
  if (household.type === 'self-plus-one' && household.members > 1) codes.push(183);
  if (relationship === 'spouse' && household.spouses > 1) codes.push(184);
  if (member.isCoveredElsewhere) codes.push(185);
  if (relationship === 'other') codes.push(186);
  if (!household.hasEnrollee) codes.push(187);
  if (hasAgeLimit && age === 'near-limit') codes.push(282);
  if (relationship === null || (isChild(member) && age === 'unknown')) codes.push(283);
  return codes;
}

export function codesOfEnrollee({ type, members }: HouseholdEvidence): FamilyCode[] {
  return members === 0 && (type === 'self-plus-one' || type === 'self-and-family') ? [281] : [];
}
