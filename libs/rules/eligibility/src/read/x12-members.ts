import { parseCompactDay, type Reference } from '@cler/fehb';
import { familyMembersOf, type SubmittedFile } from '@cler/formats';
import { MemberListWriter, type MemberList } from '../stored/member-list';
import { readRelationship } from './relationships';

const NOT_GIVEN = { relationship: null, relationshipAsSent: '' };

/** A file that is no 834 has none. */
export async function read834Members(file: SubmittedFile, reference: Reference): Promise<MemberList> {
  const writer = new MemberListWriter();
  for await (const family of familyMembersOf(file, reference)) {
    for (const {
      segment,
      enrollee,
      relationship,
      firstName,
      lastName,
      ssn,
      birthDate,
      disabled,
      coverageEnd,
    } of family) {
      const member = {
        line: segment,
        enrolleeSsn: enrollee.ssn,
        payrollId: enrollee.payrollId.toUpperCase(),
        firstName,
        lastName,
        ssn,
        birthDate: parseCompactDay(birthDate),
        disabled,
        coverageEnd: parseCompactDay(coverageEnd),
        ...(readRelationship(relationship) ?? NOT_GIVEN),
      };
      // The header is line 1.
      writer.add(member, enrollee.number === null ? 0 : enrollee.number + 1);
    }
  }
  return writer.finish();
}
