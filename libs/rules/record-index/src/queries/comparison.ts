import type { Side } from '@cler/fehb';
import { IntMap } from '@cler/matching';
import { KEY_KINDS } from '../keys';
import { recordOf, type IndexedRecord } from '../segments/directory';
import {
  CODE,
  Entry,
  FILE,
  FLAGS,
  KEY_IS_ANNUITANT_SSN,
  KEY_IS_PSEUDO_SSN,
  OTHER_PARTY,
  POI,
  REJECTED,
} from '../segments/entry';
import type { IndexSource } from './index-source';
import { visitInOrder } from './sorted-entries';

/** What the records of a group have in common. */
export type RecordGroup = Omit<IndexedRecord, 'line' | 'rejected' | 'hasSsn' | 'hasPseudoSsn'>;

const NOT_COUNTED = REJECTED | KEY_IS_ANNUITANT_SSN | KEY_IS_PSEUDO_SSN;

/**
 * Visits each enrollee of one side once, with their records in all of the source's quarters. Rejected records are left
 * out. `describe` is asked once for each group of records, and should give the same object for groups that it does not
 * tell apart. Without `byPoi` the groups have no POI, and are far fewer.
 */
export async function visitEnrollees<Description extends object>(
  source: IndexSource,
  side: Side,
  describe: (group: RecordGroup) => Description,
  visit: (records: readonly Description[]) => void,
  { byPoi = true } = {},
): Promise<void> {
  const counted = source.segments.map(({ directory }) =>
    directory.files.map((file) => file.side === side && !source.superseded.has(file.transmissionId)),
  );
  const selection = {
    wantsBlock: (segment: number) => counted[segment]!.includes(true),
    keeps: ({ segment, values }: Entry) => counted[segment]![values[FILE]!]! && (values[FLAGS]! & NOT_COUNTED) === 0,
  };
  const descriptions = new Descriptions(source, describe, byPoi);

  const enrollee = new Entry();
  let records: Description[] = [];
  const take = (entry: Entry): boolean => {
    if (enrollee.takeKeyOf(entry) && records.length > 0) {
      visit(records);
      records = [];
    }
    records.push(descriptions.of(entry));
    return true;
  };
  for (const prefix of [KEY_KINDS.enrollee, KEY_KINDS.ssn]) await visitInOrder(source, { ...selection, prefix }, take);
  if (records.length > 0) visit(records);
}

/** A quarter has some 100,000 groups, and SSNs come in no order of them. So they are kept where they take the least memory. */
class Descriptions<Description extends object> {
  private readonly distinct: Description[] = [];
  private readonly numbers = new Map<Description, number>();
  /** By segment, file and POI: for a code and a party, the place in `distinct`, from 1. */
  private readonly tables: (IntMap | undefined)[][][];

  constructor(
    private readonly source: IndexSource,
    private readonly describe: (group: RecordGroup) => Description,
    private readonly byPoi: boolean,
  ) {
    this.tables = source.segments.map(({ directory }) => directory.files.map(() => []));
  }

  of(entry: Entry): Description {
    const { segment, values } = entry;
    if (!this.byPoi) values[POI] = 0;
    const { directory } = this.source.segments[segment]!;
    const table = (this.tables[segment]![values[FILE]!]![values[POI]!] ??= new IntMap());
    const group = (values[CODE]! * directory.parties.length + values[OTHER_PARTY]!) | 0;
    let number = table.get(group);
    if (number === 0) {
      const description = this.describe(recordOf(entry, directory));
      number = this.numbers.get(description) ?? this.distinct.push(description);
      this.numbers.set(description, number);
      table.set(group, number);
    }
    return this.distinct[number - 1]!;
  }
}
