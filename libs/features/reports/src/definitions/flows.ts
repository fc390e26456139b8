import { countOf, planYearOf, type Quarter, type Side } from '@cler/fehb';
import { allOf, sql, type Sql } from '@cler/platform';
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

interface FileInForce {
  id: number;
  shelf: number;
  quarter: Quarter;
  submitterId: string;
}

// A place is one text, "rank:carrier:code", so that `min` picks one record of an enrollee who has several.
const [WANTED, SEEN, HIDDEN] = ['0', '1', '2'];

/** The first that a record has of: SSN; office and payroll id; office and pseudo SSN; annuitant SSN and name. */
const ENROLLEE = sql`coalesce(ssn_token, coalesce(payroll_id_token, pseudo_token) || convert_to(coalesce(office_id, ''), 'UTF8'),
  annuitant_token || convert_to(name_key, 'UTF8'))`;

/** Follows each enrollee on one side's files from the earlier quarter to the later. */
export async function flowsOf(sources: Sources, side: Side): Promise<{ flows: Flow[]; notes: string[] }> {
  const quarters = [comparedQuarter(sources), sources.parameters.quarter];
  const files = await sources.database.rows<FileInForce>(sql`
    SELECT id, shelf, quarter, submitter_id FROM transmission
    WHERE quarter = ANY(${quarters}) AND side = ${side} AND status = 'accepted'`);
  const empty = quarters.filter((quarter) => !files.some((file) => file.quarter === quarter));
  if (empty.length) return { flows: [], notes: [`No ${side} file is in force for ${empty.join(' or ')}.`] };

  // A missing file must not look like enrollees who came or left.
  const unmatched = files.filter(
    (file) => !files.some((other) => other.submitterId === file.submitterId && other.quarter !== file.quarter),
  );
  const rows = await sources.database.rows<{
    before: string | null;
    after: string | null;
    count: number;
    unknown: number;
  }>(sql`
    SELECT before, after, count(*), count(*) FILTER (WHERE unmatched AND (before IS NULL OR after IS NULL)) AS unknown
    FROM (
      SELECT min(place) FILTER (WHERE NOT later) AS before, min(place) FILTER (WHERE later) AS after, bool_or(unmatched) AS unmatched
      FROM (
        SELECT ${ENROLLEE} AS enrollee, ${placeOfRecord(sources, side)} COLLATE "C" AS place,
          quarter = ${quarters[1]} AS later, transmission_id = ANY(${unmatched.map(({ id }) => id)}) AS unmatched
        FROM enrollment_record
        WHERE quarter = ANY(${quarters}) AND shelf = ANY(${[...new Set(files.map(({ shelf }) => shelf))]})
          AND transmission_id = ANY(${files.map(({ id }) => id)}) AND NOT rejected
      ) records GROUP BY enrollee
    ) enrollees WHERE starts_with(least(before, after), ${WANTED}) GROUP BY 1, 2`);

  const flows = rows
    .filter(({ count, unknown }) => count > unknown)
    .map(({ before, after, count, unknown }) => ({
      from: placeOf(before),
      to: placeOf(after),
      count: count - unknown,
    }));
  const unknown = rows.reduce((sum, row) => sum + row.unknown, 0);
  const notes = [`This follows enrollees on the ${side} files in force. One with several records counts once.`];
  if (unknown)
    notes.push(`Left out: ${countOf(unknown, 'enrollee')} whose sender has a file in only one of the quarters.`);
  return { flows, notes };
}

function placeOfRecord({ caller, parameters: { office, carrier, enrollmentCode } }: Sources, side: Side): Sql {
  const seen = caller.scope({ payroll: [sql`office_id`], carrier: [sql`carrier_id`] });
  const wanted = allOf(
    seen,
    office && sql`office_id = ${office}`,
    carrier && sql`carrier_id = ${carrier}`,
    enrollmentCode && sql`starts_with(enrollment_code, ${enrollmentCode})`,
  );
  // Of a record out of sight, only who holds it may be known.
  const holder = side === 'carrier' ? sql`carrier_id` : sql`''`;
  return sql`CASE
    WHEN ${seen} THEN CASE WHEN ${wanted} THEN ${`${WANTED}:`} ELSE ${`${SEEN}:`} END || coalesce(carrier_id, '') || ':' || enrollment_code
    ELSE ${`${HIDDEN}:`} || ${holder} END`;
}

function placeOf(text: string | null): Place | null {
  if (text === null) return null;
  const [rank, carrier = '', ...code] = text.split(':');
  return { wanted: rank === WANTED, carrier, code: rank === HIDDEN ? null : code.join(':') };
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
