import { Unreadable, type Chunks } from '@cler/decoding';
import { countOf, formatCount, type Problem, type Side, type X12Format } from '@cler/fehb';
import {
  FAMILY_PLACES,
  familyMemberOf,
  fieldSourcesOf,
  subscriberOf,
  type FamilyMember,
  type FieldSource,
  type Subscriber,
} from './member-records';
import { EnvelopeReader, type EnvelopeFault, type Interchange } from './read-envelopes';
import { MemberReader, type Member } from './read-members';
import { visitSegments } from './read-segments';

export interface Options834 {
  side: Side;
  /** The sender's id where that is a payroll office, and otherwise ''. */
  ownOffice: string;
  /** YYYYMMDD */
  asOfDate: string;
  movedFields: X12Format['fields'];
  /** Whether an interchange that is marked as a test is a fault. */
  refusesTests: boolean;
  /** Family members are always counted, and read only on request. */
  withFamily: boolean;
}

export interface MemberCounts {
  familyMembers: number;
  /** Members with an HD but no health coverage in force, and family members with no subscriber before them. */
  leftOut: { noCoverage: number; noSubscriber: number };
}

export interface Members {
  subscribers: Subscriber[];
  family: FamilyMember[];
}

const SEGMENTS_LISTED = 5;

/** Reads the members of an 834 in flat memory. No content makes it throw: what is wrong is told in `faults`. */
export class Reader834 {
  readonly counts: MemberCounts = { familyMembers: 0, leftOut: { noCoverage: 0, noSubscriber: 0 } };

  private readonly envelopes: EnvelopeReader;
  private readonly sources: FieldSource[];
  private readonly noticed = new Map<string, { segments: number[]; count: number }>();
  private found: Members = { subscribers: [], family: [] };
  private records = 0;
  private enrollee: FamilyMember['enrollee'] | null = null;

  constructor(private readonly options: Options834) {
    this.envelopes = new EnvelopeReader(options.refusesTests);
    this.sources = fieldSourcesOf(options.side, options.movedFields);
  }

  get faults(): EnvelopeFault[] {
    return this.envelopes.faults;
  }

  get interchanges(): Interchange[] {
    return this.envelopes.interchanges;
  }

  /** What was left out or assumed. A thousand members with the same matter give one notice. */
  get notices(): Problem[] {
    return [...this.noticed].map(([message, { segments, count }]) => {
      const more = count > segments.length ? ` and ${formatCount(count - segments.length)} more` : '';
      return { where: `${countOf(count, 'member')}, at segment ${segments.join(', ')}${more}`, message };
    });
  }

  /** `text` is UTF-8 or Windows-1252. */
  async *read(text: Chunks): AsyncGenerator<Members> {
    const members = new MemberReader({
      asOfDate: this.options.asOfDate,
      subscriberPlaces: this.sources.map(({ place }) => place),
      familyPlaces: this.options.withFamily ? FAMILY_PLACES : [],
      onMember: (member) => (member.isSubscriber ? this.takeSubscriber(member) : this.takeFamilyMember(member)),
    });
    const pieces = visitSegments(text, (segment) => {
      this.envelopes.take(segment);
      members.take(segment);
    });
    try {
      while (!(await pieces.next()).done) {
        yield this.found;
        this.found = { subscribers: [], family: [] };
      }
      this.envelopes.end(null);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.envelopes.end(error.message);
    } finally {
      await pieces.return(undefined);
    }
  }

  private takeSubscriber(member: Member): void {
    const subscriber = subscriberOf(member, this.sources, this.options.ownOffice);
    const { ssn, payrollId } = subscriber.record;
    this.enrollee = { number: member.lacksCoverage ? null : ++this.records, ssn, payrollId };
    if (member.lacksCoverage) {
      this.leaveOutUncovered(member);
      return;
    }
    this.found.subscribers.push(subscriber);
    if (member.coveragesInForce > 1)
      this.notice(member, 'Several health coverages are in force. The one that began last was taken.');
    for (const name of subscriber.tooLong) {
      const { field, place } = this.sources.find((source) => source.field.name === name)!;
      this.notice(
        member,
        `${place.text} is too long for the ${field.length} positions of the ${field.label}, so it counts as missing.`,
      );
    }
  }

  private takeFamilyMember(member: Member): void {
    if (!this.enrollee) {
      this.counts.leftOut.noSubscriber++;
      this.notice(member, 'Left out: INS01 is not Y, and no subscriber comes before.');
    } else if (member.lacksCoverage) this.leaveOutUncovered(member);
    else {
      this.counts.familyMembers++;
      if (this.options.withFamily) this.found.family.push(familyMemberOf(member, this.enrollee));
    }
  }

  private leaveOutUncovered(member: Member): void {
    this.counts.leftOut.noCoverage++;
    this.notice(member, 'Left out: no health coverage is in force on the as-of date.');
  }

  private notice({ segment }: Member, message: string): void {
    const group = this.noticed.get(message) ?? { segments: [], count: 0 };
    this.noticed.set(message, group);
    if (++group.count <= SEGMENTS_LISTED) group.segments.push(segment);
  }
}
