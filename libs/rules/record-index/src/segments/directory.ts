import type { Day, Quarter, Side } from '@cler/fehb';
import type { Key } from '../keys';
import { CODE, FILE, FLAGS, HAS_PSEUDO_SSN, LACKS_SSN, LINE, OTHER_PARTY, POI, REJECTED, type Entry } from './entry';

/** Ids and names are indexed apart, since a search reads only one of them. */
export const SEGMENT_KINDS = ['ids', 'names'] as const;
export type SegmentKind = (typeof SEGMENT_KINDS)[number];

export interface IndexedFile {
  transmissionId: number;
  quarter: Quarter;
  asOf: Day;
  side: Side;
  submitterId: string;
}

/** What it takes to find and read the blocks of one segment: entries in the order of their keys. This is a stored format. */
export interface Directory {
  /** Of each block. */
  firstKeys: Key[];
  files: IndexedFile[];
  // Each of these begins with the empty text.
  parties: string[];
  codes: string[];
  pois: string[];
  /** Of a segment of names, a `PartySet` for each block. */
  partySets: string[] | null;
}

export interface Segment {
  id: string;
  directory: Directory;
}

/** What the index knows of a record without opening it. */
export interface IndexedRecord extends IndexedFile {
  line: number;
  /** The sender, or the known office that a carrier's record names. */
  officeId: string | null;
  /** The sender, or the owner of a payroll record's code. */
  carrierId: string | null;
  /** Empty where the record was found by name. */
  enrollmentCode: string;
  /** Empty on a carrier's record. */
  poi: string;
  rejected: boolean;
  /** A usable enrollee SSN. */
  hasSsn: boolean;
  /** Whether this record has a usable one. Another record of the enrollee may. */
  hasPseudoSsn: boolean;
}

export function recordOf({ values }: Entry, { files, parties, codes, pois }: Directory): IndexedRecord {
  const { transmissionId, quarter, asOf, side, submitterId } = files[values[FILE]!]!;
  const otherParty = parties[values[OTHER_PARTY]!]! || null;
  return {
    transmissionId,
    quarter,
    asOf,
    side,
    submitterId,
    line: values[LINE]!,
    officeId: side === 'payroll' ? submitterId : otherParty,
    carrierId: side === 'payroll' ? otherParty : submitterId,
    enrollmentCode: codes[values[CODE]!]!,
    poi: pois[values[POI]!]!,
    rejected: (values[FLAGS]! & REJECTED) !== 0,
    hasSsn: (values[FLAGS]! & LACKS_SSN) === 0,
    hasPseudoSsn: (values[FLAGS]! & HAS_PSEUDO_SSN) !== 0,
  };
}

/** Gives each text a number, in the order in which they come. The empty text is 0. */
class Numbering {
  private readonly numbers = new Map([['', 0]]);

  get texts(): string[] {
    return [...this.numbers.keys()];
  }

  numberOf(text: string): number {
    let number = this.numbers.get(text);
    if (number === undefined) this.numbers.set(text, (number = this.numbers.size));
    return number;
  }
}

/** The lists of a directory, while its segment is written. */
export class DirectoryLists {
  readonly files: IndexedFile[] = [];
  /** The number of each file's sender among the parties. */
  readonly senders: number[] = [];
  readonly parties = new Numbering();
  readonly codes = new Numbering();
  readonly pois = new Numbering();

  numberOfFile(file: IndexedFile): number {
    const known = this.files.findIndex(({ transmissionId }) => transmissionId === file.transmissionId);
    if (known >= 0) return known;
    this.senders.push(this.parties.numberOf(file.submitterId));
    return this.files.push(file) - 1;
  }
}
