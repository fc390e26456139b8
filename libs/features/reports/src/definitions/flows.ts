import { countOf, planYearOf, type Quarter, type Side } from '@cler/fehb';
import { sql } from '@cler/platform';
import { visitEnrollees, type IndexSource, type RecordGroup } from '@cler/record-index';
import { seesIndexed, transmissionsIn } from '@cler/transmissions';
import { comparedQuarter, type Sources } from '../definition';

/** Where an enrollee is in one quarter. */
export interface Place {
  /** Whether the record is in the caller's sight and fits the filters. */
  wanted: boolean;
  /** Empty where no carrier owns the code, or the caller may not know. */
  carrier: string;
  /** Null where the caller may not see the record. */
  code: string | null;
}

/** The enrollees who went from one place to another. A place is null in a quarter that has no record of them. */
export interface Flow {
  from: Place | null;
  to: Place | null;
  count: number;
}

/** A place, and the enrollees who went from it to each other place. */
interface RankedPlace {
  place: Place | null;
  /** Of an enrollee's several records, the one with the lowest counts: wanted, then seen, then hidden. */
  rank: string;
  counts: Map<RankedPlace, number>;
}

interface PlacedRecord {
  at: RankedPlace;
  isLater: boolean;
  /** Whether its sender has a file in both quarters. */
  sentBoth: boolean;
}

/** Follows each enrollee on one side's files from the earlier quarter to the later. */
export async function flowsOf(sources: Sources, side: Side): Promise<{ flows: Flow[]; notes: string[] }> {
  const quarters = [comparedQuarter(sources), sources.parameters.quarter];
  const senders: string[][] = [];
  for (const quarter of quarters) {
    const inForce = sql`SELECT submitter_id FROM ${transmissionsIn(quarter)} t WHERE side = ${side} AND status = 'accepted'`;
    senders.push(await sources.database.column(inForce));
  }
  const empty = quarters.filter((_, index) => senders[index]?.length === 0);
  if (empty.length) return { flows: [], notes: [`No ${side} file is in force for ${empty.join(' or ')}.`] };

  const inBoth = new Set(senders[0]?.filter((sender) => senders[1]?.includes(sender)));
  const { flows, unknown } = await sources.recordIndex.read('ids', quarters, (index) =>
    countFlows(sources, side, inBoth, index),
  );
  const notes = [`This follows enrollees on the ${side} files in force. One with several records counts once.`];
  if (unknown)
    notes.push(`Left out: ${countOf(unknown, 'enrollee')} whose sender has a file in only one of the quarters.`);
  return { flows, notes };
}

async function countFlows(
  sources: Sources,
  side: Side,
  sendersOfBoth: Set<string>,
  index: IndexSource,
): Promise<{ flows: Flow[]; unknown: number }> {
  const nowhere: RankedPlace = { place: null, rank: '3', counts: new Map() };
  const places = new Map([[nowhere.rank, nowhere]]);
  const kinds = new Map<string, PlacedRecord>();
  const describe = (group: RecordGroup): PlacedRecord => {
    const place = placeOf(sources, group);
    const rank = [place.wanted ? 0 : place.code === null ? 2 : 1, place.carrier, place.code].join(':');
    const at = places.get(rank) ?? { place, rank, counts: new Map() };
    places.set(rank, at);
    const [isLater, sentBoth] = [group.quarter === sources.parameters.quarter, sendersOfBoth.has(group.submitterId)];
    const kind = [rank, isLater, sentBoth].join();
    const record = kinds.get(kind) ?? { at, isLater, sentBoth };
    kinds.set(kind, record);
    return record;
  };

  let unknown = 0;
  const count = (records: readonly PlacedRecord[]): void => {
    let from = nowhere;
    let to = nowhere;
    for (const { at, isLater } of records) {
      if (isLater && (to === nowhere || at.rank < to.rank)) to = at;
      if (!isLater && (from === nowhere || at.rank < from.rank)) from = at;
    }
    if (!from.place?.wanted && !to.place?.wanted) return;
    // A missing file must not look like enrollees who came or left.
    if ((from === nowhere || to === nowhere) && records.some(({ sentBoth }) => !sentBoth)) unknown++;
    else from.counts.set(to, (from.counts.get(to) ?? 0) + 1);
  };
  await visitEnrollees(index, side, describe, count, { byPoi: Boolean(sources.caller.pois) });
  const flows = [...places.values()].flatMap(({ place: from, counts }) =>
    [...counts].map(([{ place: to }, count]) => ({ from, to, count })),
  );
  return { flows, unknown };
}

function placeOf({ caller, parameters: { office, carrier, enrollmentCode } }: Sources, group: RecordGroup): Place {
  // Of a record out of sight, only who holds it may be known.
  if (!seesIndexed(caller, group))
    return { wanted: false, carrier: group.side === 'carrier' ? group.submitterId : '', code: null };
  const wanted =
    (!office || group.officeId === office) &&
    (!carrier || group.carrierId === carrier) &&
    group.enrollmentCode.startsWith(enrollmentCode ?? '');
  return { wanted, carrier: group.carrierId ?? '', code: group.enrollmentCode };
}

/** Adds up the flows that read the same, and puts moves before arrivals and departures, and the largest first. */
export function merged(flows: Flow[]): Flow[] {
  const byRoute = new Map<string, Flow>();
  for (const flow of flows) {
    const route = [flow.from, flow.to].map((place) => (place ? `${place.carrier} ${place.code ?? '?'}` : '')).join('>');
    byRoute.set(route, { ...flow, count: flow.count + (byRoute.get(route)?.count ?? 0) });
  }
  const isMove = ({ from, to }: Flow): number => Number(Boolean(from && to));
  return [...byRoute]
    .sort(([a, one], [b, other]) => isMove(other) - isMove(one) || other.count - one.count || (a < b ? -1 : 1))
    .map(([, flow]) => flow);
}

export function planAt({ reference }: Sources, quarter: Quarter, place?: Place | null): string | undefined {
  const plan = place?.code ? reference.plan(planYearOf(quarter), place.code) : undefined;
  return plan && [plan.name, plan.option, plan.enrollmentType].filter(Boolean).join(', ');
}
