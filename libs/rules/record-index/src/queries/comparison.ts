import type { Side } from '@cler/fehb';
import { KEY_KINDS } from '../keys';
import { Entry, FILE, FLAGS, KEY_IS_ANNUITANT_SSN, KEY_IS_PSEUDO_SSN, REJECTED } from '../segments/entry';
import { Descriptions, type Grouping } from './descriptions';
import type { IndexSource } from './index-source';
import { visitInOrder } from './sorted-entries';

const NOT_COUNTED = REJECTED | KEY_IS_ANNUITANT_SSN | KEY_IS_PSEUDO_SSN;

/** Visits one side's records in all of the source's quarters, each enrollee's together. Rejected records are left out. */
export async function visitEnrollees<Description>(
  source: IndexSource,
  side: Side,
  grouping: Grouping<Description>,
  visit: (record: Description, isEnrolleesFirst: boolean) => void,
): Promise<void> {
  const counted = source.segments.map(({ directory }) =>
    directory.files.map((file) => file.side === side && !source.superseded.has(file.transmissionId)),
  );
  const selection = {
    wantsBlock: (segment: number) => counted[segment]!.includes(true),
    keeps: ({ segment, values }: Entry) => counted[segment]![values[FILE]!]! && (values[FLAGS]! & NOT_COUNTED) === 0,
  };
  const descriptions = source.segments.map(({ directory }) => new Descriptions(directory, grouping));
  const enrollee = new Entry();
  const take = (entry: Entry): boolean => {
    visit(descriptions[entry.segment]!.of(entry), enrollee.takeKeyOf(entry));
    return true;
  };
  for (const prefix of [KEY_KINDS.enrollee, KEY_KINDS.ssn]) await visitInOrder(source, { ...selection, prefix }, take);
}
