import type { Side } from '@cler/fehb';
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
 * out. `describe` is asked once for each group of records. Without `byPoi` the groups have no POI, and are far fewer.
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
  const described = source.segments.map(({ directory }) => directory.files.map(() => new Map<number, Description>()));
  const descriptionOf = (entry: Entry): Description => {
    const { segment, values } = entry;
    if (!byPoi) values[POI] = 0;
    const { directory } = source.segments[segment]!;
    const known = described[segment]![values[FILE]!]!;
    const group =
      (values[POI]! * directory.codes.length + values[CODE]!) * directory.parties.length + values[OTHER_PARTY]!;
    let description = known.get(group);
    if (!description) known.set(group, (description = describe(recordOf(entry, directory))));
    return description;
  };

  const enrollee = new Entry();
  let records: Description[] = [];
  const take = (entry: Entry): boolean => {
    if (enrollee.takeKeyOf(entry) && records.length > 0) {
      visit(records);
      records = [];
    }
    records.push(descriptionOf(entry));
    return true;
  };
  for (const prefix of [KEY_KINDS.enrollee, KEY_KINDS.ssn]) await visitInOrder(source, { ...selection, prefix }, take);
  if (records.length > 0) visit(records);
}
