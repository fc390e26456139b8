import { isError } from '@cler/fehb';
import { foldName } from '@cler/matching';
import type { CheckedMember, Household } from './household';
import type { Member } from './member';

// All that this file returns holds SSNs and names in clear.

const personOf = ({ ssn, firstName, lastName, birthDate }: Member): string =>
  [ssn, foldName(lastName), foldName(firstName), birthDate].join(':');

/** Who each member of one household is, as text that is the same across quarters. Newborn twins may share an SSN. */
export function memberKeysOf(household: readonly Member[]): string[] {
  const holders = new Map<string, string | null>();
  const people = household.map(personOf);
  household.forEach(({ ssn }, at) =>
    holders.set(ssn, !holders.has(ssn) || holders.get(ssn) === people[at] ? people[at]! : null),
  );
  return household.map(({ ssn }, at) => (ssn !== '' && holders.get(ssn) ? `ssn:${ssn}` : `person:${people[at]!}`));
}

/** The higher, the more it favors the member. */
const favorOf = ({ relationship, disabled }: Member): number =>
  (relationship === 'other' ? 0 : relationship === null ? 2 : 4) + Number(disabled);

/** Carriers list a member once for each span of coverage. Where the listings differ, the one that favors the member counts. */
export function withoutRepeats<Listed extends Member>(household: Listed[]): Listed[] {
  if (household.length < 2) return household;
  const people = new Map<string, Listed>();
  for (const member of household) {
    const person = personOf(member);
    const earlier = people.get(person);
    if (!earlier || favorOf(member) > favorOf(earlier)) people.set(person, member);
  }
  return [...people.values()];
}

/** What the carrier says of a member. It does not depend on the file's form, nor on the member's place in it. */
export function memberFacts(member: Member): string {
  return [personOf(member), member.relationship, member.disabled, member.coverageEnd].join('|');
}

/** The member's facts, errors, and the people and enrollments behind those errors. A new sibling changes nothing. */
export function findingFacts(household: Pick<Household, 'members'>, member: CheckedMember): string {
  const errors = member.codes.filter(isError);
  const sharing = household.members.filter(({ codes }) =>
    ([183, 184] as const).some((code) => codes.includes(code) && errors.includes(code)),
  );
  const others = member.others.map(({ carrier, role }) => `${carrier}:${role}`);
  return JSON.stringify([
    memberFacts(member),
    errors,
    sharing.map(({ key }) => key).sort(),
    [...new Set(others)].sort(),
  ]);
}
