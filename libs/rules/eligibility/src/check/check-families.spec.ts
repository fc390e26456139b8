import type { EnrollmentRecord } from '@cler/fehb';
import fc from 'fast-check';
import { findingFacts, RELATIONSHIPS, type Member } from '..';
import {
  ALDER,
  AS_OF,
  BIRCH,
  carrier,
  check,
  enrollee,
  enrollmentText,
  FAMILY,
  member,
  OFFICE,
  PLUS_ONE,
  SELF_ONLY,
  ssn,
} from '../family.fixture';

const codesOf = async (enrollees: EnrollmentRecord[] | string, members: Member[]) =>
  (await check(carrier(ALDER, enrollees, members))).codes;

describe('the age limit, as of December 1, 2026', () => {
  it.each([
    ['2000-10-30', ['KIT 181']],
    ['2000-10-31', ['KIT 282']],
    ['2001-03-01', ['KIT 282']],
    ['2001-03-02', []],
    ['2026-12-01', []],
    ['2026-12-02', ['KIT 283']],
    ['1900-01-01', ['KIT 283']],
    [null, ['KIT 283']],
  ])('gives a child born on %s %j', async (birthDate, codes) => {
    expect(await codesOf([enrollee(1)], [member(1, 'KIT', { birthDate })])).toEqual(codes);
  });

  it('spares a spouse, a disabled child, and one whose coverage ended before that day', async () => {
    const grown = (name: string, more: Partial<Member>) => member(1, name, { birthDate: '1990-01-01', ...more });
    const members = [
      grown('SPOUSE', { relationship: 'spouse' }),
      grown('DISABLED', { disabled: true }),
      grown('ENDED', { coverageEnd: '2026-11-30' }),
      grown('ENDING', { coverageEnd: AS_OF }),
    ];
    expect(await codesOf([enrollee(1)], members)).toEqual(['ENDING 181']);
  });
});

describe('a household', () => {
  it('counts a member who is listed twice once', async () => {
    const spouse = member(1, 'SAM', { relationship: 'spouse', ssn: ssn(50) });
    expect(await codesOf([enrollee(1, PLUS_ONE)], [spouse, { ...spouse, line: 3 }])).toEqual([]);
  });

  it("is found by the enrollee's pseudo SSN or payroll id", async () => {
    const enrollees = [
      enrollee(1, SELF_ONLY, { ssn: '', pseudoSsn: '900550001' }),
      enrollee(2, SELF_ONLY, { ssn: '', payrollId: 'CSA 2' }),
    ];
    const members = [
      member(1, 'A', { enrolleeSsn: '900550001' }),
      member(2, 'B', { enrolleeSsn: '', payrollId: 'CSA 2' }),
    ];
    expect(await codesOf(enrollees, members)).toEqual(['A 182', 'B 182']);
  });

  it('goes with the widest of the records that share an SSN', async () => {
    const enrollees = [enrollee(1, SELF_ONLY), enrollee(1, FAMILY), enrollee(1, PLUS_ONE)];
    expect(await codesOf(enrollees, [member(1, 'A'), member(1, 'B')])).toEqual([]);
  });

  it('is found far into a file that has a short line which is no detail', async () => {
    const lines = enrollmentText(
      ALDER,
      Array.from({ length: 5000 }, (_, at) => enrollee(at === 4950 ? 1 : 2, SELF_ONLY)),
    );
    const text = lines.split('\n').toSpliced(3000, 0, 'Page 2').join('\n');
    const { households } = await check(carrier(ALDER, text, [member(1, 'KIT')]));
    expect(households).toMatchObject([
      { enrollee: { line: 4953, record: { firstName: 'E1' } }, members: [{ codes: [182] }] },
    ]);
  });
});

describe('across carriers', () => {
  it('says only who holds the other enrollment, also at a carrier that sent no members', async () => {
    const { households } = await check(
      carrier(ALDER, [enrollee(1)], [member(1, 'SAM', { relationship: 'spouse', ssn: ssn(2) })]),
      carrier(BIRCH, [enrollee(2)], []),
    );
    expect(households.flatMap(({ members }) => members.map(({ codes, others }) => ({ codes, others })))).toEqual([
      { codes: [185], others: [{ carrier: BIRCH, office: OFFICE, role: 'enrollee' }] },
    ]);
  });

  it('links nobody by a placeholder SSN', async () => {
    const members = [1, 2].map((of) => member(of, 'BABY', { ssn: '999999999' }));
    expect(await codesOf([enrollee(1), enrollee(2)], members)).toEqual([]);
  });

  it('does not check a carrier that sent no members, or no enrollees', async () => {
    const { totals, codes } = await check(carrier(ALDER, [enrollee(1)], []), carrier(BIRCH, null, [member(2, 'KIT')]));
    expect([totals.map(({ notChecked }) => notChecked), codes]).toEqual([['no-members', 'no-enrollment-file'], []]);
  });
});

describe("a finding's facts", () => {
  const grown = member(1, 'KIT', { birthDate: '1990-01-01', ssn: ssn(50) });
  const factsOf = async (...members: Member[]) => {
    const [household] = (await check(carrier(ALDER, [enrollee(1)], members))).households;
    return findingFacts(
      household,
      household.members.find(({ ssn }) => ssn === grown.ssn)!,
    );
  };

  it('stay with a new sibling, another line or another case, and change with the date of birth', async () => {
    const facts = await factsOf(grown);
    expect(await factsOf(member(1, 'BABY'), { ...grown, line: 9, firstName: 'Kit' })).toBe(facts);
    expect(await factsOf({ ...grown, birthDate: '1991-01-01' })).not.toBe(facts);
  });
});

type Sent = { enrollees: EnrollmentRecord[]; members: Member[] };

/** The table of codes, applied to one person at a time. */
function naiveCodes(carriers: Sent[]): string[] {
  const covered = ({ members }: Sent) => members.filter(({ coverageEnd }) => !coverageEnd || coverageEnd >= AS_OF);
  const daysTo26 = (born: string) =>
    (new Date(born).setUTCFullYear(+born.slice(0, 4) + 26) - Date.parse(AS_OF)) / 86_400_000;
  const found: string[] = [];
  for (const sent of carriers.filter(({ members }) => members.length > 0)) {
    for (const one of covered(sent)) {
      const code = sent.enrollees.find((each) => each.ssn === one.enrolleeSsn)?.enrollmentCode;
      const household = covered(sent).filter(({ enrolleeSsn }) => enrolleeSsn === one.enrolleeSsn);
      const isChild = ['child', 'adopted', 'stepchild', 'foster'].includes(one.relationship);
      const days = isChild && !one.disabled && one.birthDate ? daysTo26(one.birthDate) : NaN;
      const outside = carriers.flatMap((each) => [
        ...each.enrollees,
        ...covered(each).filter((other) => !household.includes(other)),
      ]);
      const codes = Object.entries({
        181: days < -31,
        182: code === SELF_ONLY,
        183: code === PLUS_ONE && household.length > 1,
        184:
          one.relationship === 'spouse' && household.filter(({ relationship }) => relationship === 'spouse').length > 1,
        185: one.ssn !== '' && outside.some((other) => other.ssn === one.ssn),
        186: one.relationship === 'other',
        187: code === undefined,
        282: days >= -31 && days <= 90,
        283: !one.relationship || (isChild && !one.birthDate),
      }).flatMap(([number, holds]) => (holds ? number : []));
      if (codes.length > 0) found.push(`${one.firstName} ${codes.join(' ')}`);
    }
    for (const { ssn, firstName, enrollmentCode } of sent.enrollees)
      if ([FAMILY, PLUS_ONE].includes(enrollmentCode) && !covered(sent).some(({ enrolleeSsn }) => enrolleeSsn === ssn))
        found.push(`${firstName} 281`);
  }
  return found.sort();
}

it('agrees with a naive check on random carriers', async () => {
  const day = (min: string, max: string) =>
    fc
      .date({ min: new Date(min), max: new Date(max), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10));
  const anyCarrier = fc.record({
    enrollees: fc.uniqueArray(fc.tuple(fc.nat(12), fc.constantFrom(SELF_ONLY, FAMILY, PLUS_ONE, 'ZZ9')), {
      selector: ([number]) => number,
    }),
    members: fc.array(
      fc.record({
        enrolleeSsn: fc.nat(12).map(ssn),
        relationship: fc.constantFrom(null, 'spouse' as const, ...RELATIONSHIPS),
        ssn: fc.option(fc.nat(120).map(ssn), { nil: '' }),
        birthDate: fc.option(fc.oneof(day('2000-10-01', '2001-04-01'), day('1960-01-01', AS_OF))),
        disabled: fc.constantFrom(false, false, true),
        coverageEnd: fc.option(day('2026-11-28', '2026-12-03'), { freq: 2 }),
      }),
      { maxLength: 30, size: 'max' },
    ),
  });
  await fc.assert(
    fc.asyncProperty(fc.tuple(anyCarrier, anyCarrier), async (drawn) => {
      const sent = drawn.map(({ enrollees, members }, at) => ({
        enrollees: enrollees.map(([number, code]) => enrollee(number, code)),
        // Names differ in their letters, since that is how two members are told apart.
        members: members.map((facts, place) => member(0, 'AB'[at] + 'X'.repeat(place), facts)),
      }));
      const { codes } = await check(
        ...sent.map(({ enrollees, members }, at) => carrier([ALDER, BIRCH][at], enrollees, members)),
      );
      expect(codes).toEqual(naiveCodes(sent));
    }),
    { seed: 17, numRuns: 80 },
  );
});
