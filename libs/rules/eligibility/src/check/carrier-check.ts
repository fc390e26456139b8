import type { Reference } from '@cler/fehb';
import { openFile } from '@cler/formats';
import { lineAt, readDetail } from '@cler/layouts';
import { IntList } from '@cler/matching';
import { ageOn, dayNumberOf, type ChildAge, type DayNumber } from '../age-limit';
import type { Household, MemberSource } from '../household';
import type { Member } from '../member';
import { memberKeysOf, withoutRepeats } from '../member-identity';
import { codesOfEnrollee, codesOfMember, type HouseholdEvidence, type MemberEvidence } from '../rules';
import type { LoadedBlock } from './carrier-files';
import type { LinkedCarrier } from './linked-carrier';
import type { SharedSsns } from './shared-ssns';

const BATCH_HOUSEHOLDS = 1000;
/** The rules ask only whether there are none, one or several. */
const SEVERAL = 2;

/**
 * Checks one carrier. The rules run first on the stored rows, to find the households that may have a code. Only those
 * become objects, and get their codes once repeated members are taken out.
 */
export class CarrierCheck {
  private readonly asOf: DayNumber;
  private readonly ageOf: (birth: DayNumber) => ChildAge;
  private readonly members: Uint8Array;
  private readonly spouses: Uint8Array;
  private readonly isSuspect: Uint8Array;
  /** For a suspect household, the end of its last entry. */
  private readonly lastEntry: Int32Array;
  /** An entry is a member's block, its place in the block, and the end of the household's entry before. */
  private readonly entries: Int32Array;
  /** Of the enrollees with several records, those that have a member under any. */
  private readonly repeatsWithMembers = new Set<number>();
  private readonly evidence: HouseholdEvidence = { hasEnrollee: false, type: null, members: 0, spouses: 0 };

  constructor(
    private readonly carrier: LinkedCarrier,
    private readonly blocks: LoadedBlock[],
    private readonly shared: SharedSsns,
  ) {
    const { enrollees, householdCount } = carrier;
    this.asOf = dayNumberOf(enrollees.asOf);
    this.ageOf = ageOn(enrollees.asOf);
    this.members = new Uint8Array(householdCount);
    this.spouses = new Uint8Array(householdCount);
    this.isSuspect = new Uint8Array(householdCount);
    this.lastEntry = new Int32Array(householdCount);
    this.countMembers();
    this.findSuspects();
    this.entries = this.listSuspects();
  }

  /** In the order of the enrollees' lines. The households with no enrollee come last. */
  async *households(reference: Reference): AsyncGenerator<Household[]> {
    const { enrollees, householdCount } = this.carrier;
    for (const file of enrollees.files.keys()) yield* this.householdsIn(file, reference);
    for (let first = enrollees.count; first < householdCount; first += BATCH_HOUSEHOLDS) {
      const length = Math.min(BATCH_HOUSEHOLDS, householdCount - first);
      yield Array.from({ length }, (_, at) => this.household(first + at, null));
    }
  }

  private async *householdsIn(file: number, reference: Reference): AsyncGenerator<Household[]> {
    const { enrollees, input } = this.carrier;
    const { end, stride, noDetails } = enrollees.files[file]!;
    const suspects = new IntList();
    for (let number = enrollees.files[file - 1]?.end ?? 0; number < end; number++)
      if (this.isSuspect[number]) suspects.push(number);
    if (suspects.length === 0) return;
    const numbers = suspects.view();
    const lines = numbers.map((number) => enrollees.lines[number]!);
    const { source, reference: asSent = reference } = input.files[file]!;
    const { details } = await openFile(source, asSent);
    let taken = 0;
    let found: Household[] = [];
    for await (const batch of details({ lines: Int32Array.from([...lines, ...noDetails]).sort(), stride })) {
      for (let index = 0; index < batch.count; index++) {
        const line = batch.lines[index]!;
        if (line !== lines[taken]) continue;
        const household = this.household(numbers[taken++]!, {
          file,
          line,
          record: readDetail('carrier', lineAt(batch, index)),
        });
        if (household.codes.length > 0 || household.members.some(({ codes }) => codes.length > 0))
          found.push(household);
      }
      if (taken === lines.length) break;
      if (found.length < BATCH_HOUSEHOLDS) continue;
      yield found;
      found = [];
    }
    if (taken < lines.length)
      throw new Error('A file no longer holds the records that it held when it was first read.');
    yield found;
  }

  private eachMember(visit: (block: LoadedBlock, household: number, blockNumber: number) => void): void {
    const { blocks, asOf } = this;
    const { memberHouseholds } = this.carrier;
    for (let number = 0, member = 0; number < blocks.length; number++)
      for (const block = blocks[number]!; block.row.next(asOf);) visit(block, memberHouseholds[member++]!, number);
  }

  private countMembers(): void {
    const { members, spouses } = this;
    this.eachMember(({ row }, household) => {
      if (members[household]! < SEVERAL) members[household]!++;
      if (row.relationship === 'spouse' && spouses[household]! < SEVERAL) spouses[household]!++;
    });
    for (const [enrollee, main] of this.carrier.repeats) if (members[enrollee]) this.repeatsWithMembers.add(main);
  }

  /** It fills `evidence` in, so that millions of households need no object each. */
  private evidenceOf(household: number, members: number, spouses: number): HouseholdEvidence {
    const { evidence } = this;
    const { enrollees } = this.carrier;
    evidence.hasEnrollee = household < enrollees.count;
    evidence.type = enrollees.typeOf(household);
    evidence.members = members;
    evidence.spouses = spouses;
    return evidence;
  }

  private findSuspects(): void {
    const { members, spouses, isSuspect, ageOf } = this;
    const { enrollees, repeats } = this.carrier;
    for (const household of this.shared.householdsOf(this.carrier)) isSuspect[household] = 1;
    const member: MemberEvidence = { relationship: null, age: 'unknown', disabled: false, isCoveredElsewhere: false };
    this.eachMember(({ row }, household) => {
      member.relationship = row.relationship;
      member.age = ageOf(row.birth);
      member.disabled = row.disabled;
      if (codesOfMember(member, this.evidenceOf(household, members[household]!, spouses[household]!)).length > 0)
        isSuspect[household] = 1;
    });
    for (let enrollee = 0; enrollee < enrollees.count; enrollee++) {
      if (members[enrollee] !== 0 || codesOfEnrollee(this.evidenceOf(enrollee, 0, 0)).length === 0) continue;
      if (!this.repeatsWithMembers.has(repeats.get(enrollee) ?? -1)) isSuspect[enrollee] = 1;
    }
  }

  private listSuspects(): Int32Array {
    const { isSuspect, lastEntry } = this;
    const entries = new IntList();
    this.eachMember(({ row }, household, blockNumber) => {
      if (!isSuspect[household]) return;
      for (const number of [blockNumber, row.at, lastEntry[household]!]) entries.push(number);
      lastEntry[household] = entries.length;
    });
    return entries.view();
  }

  private membersIn(household: number): (Member & { from: MemberSource })[] {
    const { entries } = this;
    const members = [];
    for (let end = this.lastEntry[household]!; end > 0; end = entries[end - 1]!) {
      const { row, from } = this.blocks[entries[end - 3]!]!;
      row.at = entries[end - 2]!;
      members.push(Object.assign(row.member(), { from }));
    }
    return withoutRepeats(members.reverse());
  }

  private household(number: number, enrollee: Household['enrollee']): Household {
    const { carrier } = this;
    const listed = this.membersIn(number);
    const keys = memberKeysOf(listed);
    const evidence = this.evidenceOf(
      number,
      listed.length,
      listed.filter(({ relationship }) => relationship === 'spouse').length,
    );
    const members = listed.map((member, at) => {
      const { relationship, disabled, birthDate, ssn } = member;
      const others = this.shared.has(Number(ssn)) ? this.shared.othersOf(Number(ssn), carrier, number) : [];
      const age = this.ageOf(dayNumberOf(birthDate));
      const codes = codesOfMember({ relationship, age, disabled, isCoveredElsewhere: others.length > 0 }, evidence);
      return Object.assign(member, { key: keys[at]!, codes, others });
    });
    const { asOf } = carrier.enrollees;
    return {
      carrier: carrier.input.carrier,
      asOf,
      enrollee,
      enrollmentType: evidence.type,
      codes: codesOfEnrollee(evidence),
      members,
    };
  }
}
