import { countOf, planYearOf, sideOf, type Quarter, type Side } from '@cler/fehb';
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
  stayed: number;
  left: Map<RankedPlace, number>;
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
  const ranked = (place: Place | null, rank: string): RankedPlace => ({ place, rank, stayed: 0, left: new Map() });
  const nowhere = ranked(null, '3');
  const places = new Map([[nowhere.rank, nowhere]]);
  const describe = (group: RecordGroup): PlacedRecord => {
    const place = placeOf(sources, group);
    const rank = `${place.wanted ? 0 : place.code === null ? 2 : 1}:${place.carrier}:${place.code ?? ''}`;
    const at = places.get(rank) ?? ranked(place, rank);
    places.set(rank, at);
    const [isLater, sentBoth] = [group.quarter === sources.parameters.quarter, sendersOfBoth.has(group.submitterId)];
    return { at, isLater, sentBoth };
  };

  let unknown = 0;
  const enrollee = { from: nowhere, to: nowhere, sentBoth: true };
  const count = (): void => {
    const { from, to, sentBoth } = enrollee;
    enrollee.from = enrollee.to = nowhere;
    enrollee.sentBoth = true;
    if (!from.place?.wanted && !to.place?.wanted) return;
    if (from === to) from.stayed++;
    // A missing file must not look like enrollees who came or left.
    else if ((from === nowhere || to === nowhere) && !sentBoth) unknown++;
    else from.left.set(to, (from.left.get(to) ?? 0) + 1);
  };
  const take = ({ at, isLater, sentBoth }: PlacedRecord, isEnrolleesFirst: boolean): void => {
    if (isEnrolleesFirst) count();
    if (isLater && (enrollee.to === nowhere || at.rank < enrollee.to.rank)) enrollee.to = at;
    if (!isLater && (enrollee.from === nowhere || at.rank < enrollee.from.rank)) enrollee.from = at;
    enrollee.sentBoth &&= sentBoth;
  };
  const { caller, parameters } = sources;
  const named = [caller.org, ...caller.sight, parameters.office];
  // Of any other office, it matters only whether it has both files.
  const kindOf = (id: string): string =>
    sideOf(id) === 'carrier' || named.includes(id) ? id : `other ${String(sendersOfBoth.has(id))}`;
  await visitEnrollees(index, side, { describe, kindOf, byPoi: Boolean(caller.pois) }, take);
  count();

  const flows = [...places.values()].flatMap(({ place: from, stayed, left }) => [
    ...(stayed > 0 ? [{ from, to: from, count: stayed }] : []),
    ...[...left].map(([{ place: to }, count]) => ({ from, to, count })),
  ]);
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
