import { IntList, IntMap } from '@cler/matching';
import type { OtherEnrollment } from '../household';
import type { LinkedCarrier } from './linked-carrier';

/** A bit for each SSN would take 125 MB, so they are taken in ranges. */
const RANGE_BITS = 27;
const RANGES = Math.ceil(1e9 / 2 ** RANGE_BITS);
/** A made-up SSN may be that of thousands. */
const MOST_OTHERS = 10;

/** Marks the SSNs of one range, and adds those that were marked already to `repeated`. */
function markRange(ssns: Int32Array, range: number, seen: Int32Array, repeated: IntMap, marks: boolean): void {
  for (const ssn of ssns) {
    if (ssn >> RANGE_BITS !== range || ssn === 0) continue;
    const word = (ssn >> 5) & (seen.length - 1);
    const bit = 1 << (ssn & 31);
    if (seen[word]! & bit) repeated.set(ssn, -1);
    else if (marks) seen[word]! |= bit;
  }
}

/** The members' SSNs that occur more than once across all carriers, each with its holders. */
export class SharedSsns {
  /** The end of an SSN's latest entry, or -1 before it has one. */
  private readonly latest = new IntMap();
  /** An entry is the carrier, the household, 1 for a member or 0 for an enrollee, and the end of the entry before. */
  private readonly entries: Int32Array;

  constructor(private readonly carriers: LinkedCarrier[]) {
    const seen = new Int32Array(2 ** (RANGE_BITS - 5));
    for (let range = 0; range < RANGES; range++) {
      seen.fill(0);
      for (const { memberSsns } of carriers) markRange(memberSsns, range, seen, this.latest, true);
      for (const { enrollees } of carriers) markRange(enrollees.ssns, range, seen, this.latest, false);
    }
    const entries = new IntList();
    const add = (ssns: Int32Array, carrier: number, households: Int32Array | null): void => {
      for (let at = 0; at < ssns.length; at++) {
        const before = this.latest.get(ssns[at]!);
        if (before === 0) continue;
        for (const number of [carrier, households?.[at] ?? at, Number(households !== null), before])
          entries.push(number);
        this.latest.set(ssns[at]!, entries.length);
      }
    };
    carriers.forEach(({ memberSsns, memberHouseholds }, carrier) => add(memberSsns, carrier, memberHouseholds));
    carriers.forEach(({ enrollees }, carrier) => add(enrollees.ssns, carrier, null));
    this.entries = entries.view();
  }

  has(ssn: number): boolean {
    return this.latest.get(ssn) !== 0;
  }

  /** Where else a member of this household is covered. A carrier's several records of one enrollee are one enrollment. */
  othersOf(ssn: number, own: LinkedCarrier, household: number): OtherEnrollment[] {
    const enrollmentOf = (number: number): number => own.repeats.get(number) ?? number;
    const others = new Map<string, OtherEnrollment>();
    for (let end = this.latest.get(ssn); end > 0 && others.size < MOST_OTHERS; end = this.entries[end - 1]!) {
      const [carrier, other, isMember] = [
        this.carriers[this.entries[end - 4]!]!,
        this.entries[end - 3]!,
        this.entries[end - 2],
      ];
      if (isMember && carrier === own && enrollmentOf(other) === enrollmentOf(household)) continue;
      const { input, enrollees } = carrier;
      others.set(`${input.carrier} ${other} ${isMember}`, {
        carrier: input.carrier,
        office: enrollees.offices[enrollees.officeNumberOf(other)]!,
        role: isMember ? 'member' : 'enrollee',
      });
    }
    return [...others.values()].reverse();
  }
}
