import { IntList, IntMap } from '@cler/matching';
import type { OtherEnrollment } from '../household';
import type { LinkedCarrier } from './linked-carrier';

const SLOTS_FOR_EACH_MEMBER = 12;
/** A made-up SSN may be that of thousands. */
const MOST_OTHERS = 10;
const [SEEN, SEEN_AGAIN] = [1, 2];
/** An entry's numbers, counted back from its end. `before` is the end of the SSN's entry before, or 0. */
const ENTRY = { carrier: 4, household: 3, isMember: 2, before: 1 };

/** Rules out the nine SSNs in ten that cannot be shared, with two bits for each slot. Several SSNs may have one slot. */
class SsnFilter {
  private readonly words: Int32Array;
  private readonly shift: number;

  constructor(members: number) {
    const bits = Math.max(Math.ceil(Math.log2(members * SLOTS_FOR_EACH_MEMBER)), 4);
    this.words = new Int32Array(2 ** (bits - 4));
    this.shift = 32 - bits;
  }

  /** Only a member's SSN is seen for the first time, since two enrollees who share one are no family matter. */
  add(ssns: Int32Array, ofMembers: boolean): void {
    const { words, shift } = this;
    const first = ofMembers ? SEEN : 0;
    for (let at = 0; at < ssns.length; at++) {
      const slot = Math.imul(ssns[at]!, 0x9e3779b1) >>> shift;
      const word = words[slot >> 4]!;
      const place = (slot & 15) << 1;
      words[slot >> 4] = word | ((first | (((word >> place) & SEEN) * SEEN_AGAIN)) << place);
    }
  }

  /** The places of those that may be shared. */
  candidatesIn(ssns: Int32Array): Int32Array {
    const { words, shift } = this;
    const places = new IntList();
    for (let at = 0; at < ssns.length; at++) {
      const slot = Math.imul(ssns[at]!, 0x9e3779b1) >>> shift;
      if ((words[slot >> 4]! >> ((slot & 15) << 1)) & SEEN_AGAIN && ssns[at] !== 0) places.push(at);
    }
    return places.view();
  }
}

/** The members' SSNs that occur more than once across all carriers, each with its holders. */
export class SharedSsns {
  /** The end of an SSN's latest entry. */
  private readonly latest = new IntMap();
  private readonly entries: Int32Array;
  private readonly households: Map<LinkedCarrier, Int32Array>;

  constructor(private readonly carriers: LinkedCarrier[]) {
    const filter = new SsnFilter(carriers.reduce((sum, { memberSsns }) => sum + memberSsns.length, 0));
    for (const { memberSsns } of carriers) filter.add(memberSsns, true);
    for (const { enrollees } of carriers) filter.add(enrollees.ssns, false);

    const entries = new IntList();
    const add = (ssn: number, carrier: number, household: number, isMember: number): void => {
      for (const number of [carrier, household, isMember, this.latest.get(ssn)]) entries.push(number);
      this.latest.set(ssn, entries.length);
    };
    const candidates = carriers.map(({ memberSsns, memberHouseholds }, carrier) => {
      const places = filter.candidatesIn(memberSsns);
      for (const at of places) add(memberSsns[at]!, carrier, memberHouseholds[at]!, 1);
      return places;
    });
    carriers.forEach(({ enrollees: { ssns } }, carrier) => {
      for (const at of filter.candidatesIn(ssns)) if (this.latest.get(ssns[at]!) !== 0) add(ssns[at]!, carrier, at, 0);
    });
    this.entries = entries.view();
    this.households = new Map(
      carriers.map((each, carrier) => [
        each,
        candidates[carrier]!.filter((at) => this.has(each.memberSsns[at]!)).map((at) => each.memberHouseholds[at]!),
      ]),
    );
  }

  has(ssn: number): boolean {
    const end = this.latest.get(ssn);
    return end !== 0 && this.entries[end - ENTRY.before] !== 0;
  }

  /** Those in which a member's SSN is shared. */
  householdsOf(carrier: LinkedCarrier): Int32Array {
    return this.households.get(carrier)!;
  }

  /** Where else a member of this household is covered. A carrier's several records of one enrollee are one enrollment. */
  othersOf(ssn: number, own: LinkedCarrier, household: number): OtherEnrollment[] {
    const { entries } = this;
    const enrollmentOf = (number: number): number => own.repeats.get(number) ?? number;
    const others = new Map<string, OtherEnrollment>();
    for (let end = this.latest.get(ssn); end > 0 && others.size < MOST_OTHERS; end = entries[end - ENTRY.before]!) {
      const carrier = this.carriers[entries[end - ENTRY.carrier]!]!;
      const [other, isMember] = [entries[end - ENTRY.household]!, entries[end - ENTRY.isMember]];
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
