import { Reference, type Day, type Quarter, type ReferenceData } from '@cler/fehb';
import type { Household } from '../household';
import { CarrierCheck } from './carrier-check';
import { loadBlocks, type CarrierFiles } from './carrier-files';
import { linkCarrier, type LinkedCarrier, type NotChecked } from './linked-carrier';
import { SharedSsns } from './shared-ssns';

export interface FamilyCheckInput {
  quarter: Quarter;
  reference: ReferenceData;
  /** Also those that sent no members, since their enrollees may be members elsewhere. */
  carriers: CarrierFiles[];
}

export interface CarrierTotals {
  carrier: string;
  notChecked: NotChecked | null;
  asOf: Day | null;
  /** The listed members who are covered on the as-of date. */
  members: number;
  /** Under '' are those with no enrollee, or whose enrollee names no known office. */
  membersByOffice: Record<string, number>;
}

export interface FamilyCheck {
  /** In the order of their ids. */
  carriers: CarrierTotals[];
  /** The households in which someone has a code, some at a time. None is kept. */
  households: () => AsyncGenerator<Household[]>;
}

function totalsOf({ input, notChecked, enrollees, memberHouseholds }: LinkedCarrier): CarrierTotals {
  const counts = new Int32Array(enrollees.offices.length);
  for (const household of memberHouseholds) counts[enrollees.officeNumberOf(household)]!++;
  const membersByOffice: Record<string, number> = {};
  enrollees.offices.forEach((office, at) => {
    if (counts[at]) membersByOffice[office] = (membersByOffice[office] ?? 0) + counts[at];
  });
  const asOf = notChecked ? null : enrollees.asOf;
  return { carrier: input.carrier, notChecked, asOf, members: memberHouseholds.length, membersByOffice };
}

/** Checks every carrier's members against its enrollees and against all other carriers. */
export async function checkFamilies({ quarter, reference, carriers }: FamilyCheckInput): Promise<FamilyCheck> {
  const lookUps = new Reference(reference);
  const hasMembers = carriers.some(({ files, tables }) => tables.length > 0 || files.some(({ members }) => members));
  const linked: LinkedCarrier[] = [];
  for (const carrier of carriers.toSorted((a, b) => (a.carrier < b.carrier ? -1 : 1)))
    linked.push(await linkCarrier(hasMembers ? carrier : { ...carrier, files: [] }, quarter, lookUps));
  return {
    carriers: linked.map(totalsOf),
    async *households() {
      const checked = linked.filter(({ notChecked }) => !notChecked);
      if (checked.length === 0) return;
      const shared = new SharedSsns(linked);
      for (const carrier of checked)
        yield* new CarrierCheck(carrier, await loadBlocks(carrier.input), shared).households(lookUps);
    },
  };
}
