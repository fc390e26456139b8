import { IntMap } from '@cler/matching';
import { recordOf, type Directory, type IndexedRecord } from '../segments/directory';
import { CODE, FILE, OTHER_PARTY, POI, type Entry } from '../segments/entry';

/** What the records of a group have in common. */
export type RecordGroup = Omit<
  IndexedRecord,
  'transmissionId' | 'asOf' | 'line' | 'rejected' | 'hasSsn' | 'hasPseudoSsn'
>;

/** SSNs come in no order of office or plan, so the fewer the groups, the less each record waits for memory. */
export interface Grouping<Description> {
  /** It is asked once for each group in a segment. */
  describe: (group: RecordGroup) => Description;
  /** Offices or carriers of one kind fall into the same groups, and `describe` hears of just one of them. */
  kindOf: (submitterId: string) => string;
  /** Without it, the groups have no POI. */
  byPoi: boolean;
}

/** The description of each group of one segment's records. */
export class Descriptions<Description> {
  private readonly known: Description[] = [];
  /** Of each file, and of each party: the first of its kind. */
  private readonly files: number[];
  private readonly parties: number[];
  /** By file and POI: for a code and a party, the place in `known`, from 1. */
  private readonly tables: (IntMap | undefined)[][];

  constructor(
    private readonly directory: Directory,
    private readonly grouping: Grouping<Description>,
  ) {
    const { kindOf } = grouping;
    this.files = firstsOf(directory.files.map(({ side, submitterId }) => `${side} ${kindOf(submitterId)}`));
    this.parties = firstsOf(directory.parties.map((party) => party && `known ${kindOf(party)}`));
    this.tables = directory.files.map(() => []);
  }

  of(entry: Entry): Description {
    const { values } = entry;
    if (!this.grouping.byPoi) values[POI] = 0;
    const table = (this.tables[this.files[values[FILE]!]!]![values[POI]!] ??= new IntMap());
    const group = (values[CODE]! * this.parties.length + this.parties[values[OTHER_PARTY]!]!) | 0;
    let place = table.get(group);
    if (place === 0)
      table.set(group, (place = this.known.push(this.grouping.describe(recordOf(entry, this.directory)))));
    return this.known[place - 1]!;
  }
}

const firstsOf = (kinds: string[]): number[] => kinds.map((kind) => kinds.indexOf(kind));
