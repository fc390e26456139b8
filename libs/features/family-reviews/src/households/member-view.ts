import { describeRelationship, type Member } from '@cler/eligibility';
import { maskSsn, maskSsnsInField } from '@cler/fehb';
import type { MemberView } from './household.dto';

export function nameOf({ lastName, firstName }: Pick<Member, 'lastName' | 'firstName'>): string {
  return maskSsnsInField([lastName, firstName].filter(Boolean).join(', '));
}

export function viewOfMember(member: Member, reveal = false): MemberView {
  const { ssn, birthDate, disabled, coverageEnd } = member;
  const relationship = describeRelationship(member);
  return { name: nameOf(member), relationship, ssn: reveal ? ssn : maskSsn(ssn), birthDate, disabled, coverageEnd };
}
