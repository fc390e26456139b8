import {
  agreeOnTheirOwn,
  idsOf,
  type Identity,
  type LastQuarter,
  type PastRecord,
  type PresentRecords,
} from '@cler/causes';
import { addQuarters, BLANK_RECORD, type Quarter, type Reference } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { CURRENT_FINDINGS, filesOfPublishedRun } from '@cler/reconciliation';
import type { Match } from '@cler/record-index';
import { distinctRecords, RecordLookupService, RecordService, transmissionsIn } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';

interface FileOfQuarter {
  submitterId: string;
  inForce: boolean;
  isTyped: boolean;
  isIndexed: boolean;
  /** The published run took it. */
  isReconciled: boolean;
}

/** What the quarter before shows of one of the enrollees that were asked for. */
export type LastQuarterOf = (enrollee: PresentRecords) => LastQuarter | undefined;

const LINES_PER_FILE = 2 ** 26;
const { ssn, annuitantSsn, pseudoSsn, payrollId, carrierId, lastName, firstName } = BLANK_RECORD;
const NO_IDS: Identity = { ssn, annuitantSsn, pseudoSsn, payrollId, carrierId, lastName, firstName };

const placeOf = ({ transmissionId, line }: Match): number => transmissionId * LINES_PER_FILE + line;

/** The records that have each id. */
class Matches {
  constructor(
    private readonly bySsn: Map<string, Match[]>,
    private readonly byPayrollId: Map<string, Match[]>,
  ) {}

  /** Each record once, with those of the enrollee's ids that it has. */
  of(enrollee: PresentRecords & { officeId?: string | null }): { match: Match; identity: Identity }[] {
    const found: { match: Match; identity: Identity }[] = [];
    const add = (id: string, matches: Match[] = []): void => {
      for (const match of matches) {
        let record = found.find((each) => placeOf(each.match) === placeOf(match));
        if (!record) found.push((record = { match, identity: { ...NO_IDS } }));
        if (match.field !== 'name') record.identity[match.field] = id;
      }
    };
    const { ssns, payrollIds } = idsOf(enrollee);
    const offices = [enrollee.officeId, enrollee.carrier?.payrollOffice];
    for (const id of ssns) add(id, this.bySsn.get(id));
    // Every office numbers its own people, so the same id elsewhere is someone else's.
    for (const id of payrollIds)
      add(
        id,
        this.byPayrollId.get(id)?.filter(({ officeId }) => offices.includes(officeId)),
      );
    return found;
  }
}

/** Finds enrollees in the quarter before. It looks beyond any caller's sight, so show only the cause. */
@Injectable()
export class LastQuarterService {
  constructor(
    private readonly database: Database,
    private readonly lookup: RecordLookupService,
    private readonly records: RecordService,
  ) {}

  /** It reads the index of that quarter once, so ask for many enrollees in one call. */
  async before(quarter: Quarter, enrollees: PresentRecords[], reference: Reference): Promise<LastQuarterOf> {
    if (enrollees.length === 0) return () => undefined;
    const last = addQuarters(quarter, -1);
    const files = await this.filesOf(last);
    const inForce = files.filter((file) => file.inForce);
    // With a file missing from the index, its people would look new.
    if (inForce.length === 0 || inForce.some(({ isIndexed }) => !isIndexed)) return () => undefined;
    const submitters = new Set(inForce.flatMap(({ isTyped, submitterId }) => (isTyped ? [] : submitterId)));
    const changedSinceRun = new Set<string | null>(
      files.flatMap((file) => (file.inForce === file.isReconciled ? [] : file.submitterId)),
    );

    const { matches, all } = await this.find(last, enrollees);
    const [disagreed, identities] = [await this.disagreedAmong(last, all), await this.identitiesOf(enrollees, matches)];
    return (enrollee) => {
      const records = matches.of(enrollee).map(({ match, identity }): PastRecord & Pick<Match, 'rejected'> => {
        const { side, officeId, carrierId, asOf, enrollmentCode, poi, rejected } = match;
        const agreed = !rejected && !disagreed.has(placeOf(match));
        identity = identities.get(placeOf(match)) ?? identity;
        return { side, officeId, carrierId, asOf, enrollmentCode, poi, rejected, agreed, identity };
      });
      if (records.some(({ officeId, carrierId }) => changedSinceRun.has(officeId) || changedSinceRun.has(carrierId))) {
        const compared = records.filter(({ rejected }) => !rejected);
        for (const record of compared) record.agreed = agreeOnTheirOwn(record, compared, last, reference);
      }
      return { submitters, records };
    };
  }

  private filesOf(quarter: Quarter): Promise<FileOfQuarter[]> {
    return this.database.rows(sql`
      SELECT submitter_id, is_typed, is_indexed, status = 'accepted' AS in_force, id IN ${filesOfPublishedRun(quarter)} AS is_reconciled
      FROM ${transmissionsIn(quarter)} t WHERE status IN ('accepted', 'superseded')`);
  }

  private async find(quarter: Quarter, enrollees: PresentRecords[]): Promise<{ matches: Matches; all: Match[] }> {
    const [ssns, payrollIds] = [new Set<string>(), new Set<string>()];
    for (const enrollee of enrollees) {
      const ids = idsOf(enrollee);
      for (const id of ids.ssns) ssns.add(id);
      for (const id of ids.payrollIds) payrollIds.add(id);
    }
    const sought = [...Array.from(ssns, (ssn) => ({ ssn })), ...Array.from(payrollIds, (payrollId) => ({ payrollId }))];
    const found = await this.lookup.find([quarter], sought);
    const byId = (ids: Set<string>, first: number): Map<string, Match[]> =>
      new Map(Array.from(ids, (id, at) => [id, found[first + at] ?? []]));
    return { matches: new Matches(byId(ssns, 0), byId(payrollIds, ssns.size)), all: found.flat() };
  }

  /** The places of the records that the quarter's run left unpaired, or whose pair got a 1xx code. */
  private async disagreedAmong(quarter: Quarter, matches: Match[]): Promise<Set<number>> {
    const places = new Set<number>();
    for (const side of ['payroll', 'carrier'] as const) {
      const own = matches.filter((match) => match.side === side);
      const place =
        side === 'payroll' ? sql`payroll_transmission_id, payroll_line` : sql`carrier_transmission_id, carrier_line`;
      const positions = await this.database.value<number[] | null>(sql`
        SELECT array_agg(position::integer)
        FROM unnest(${own.map(({ transmissionId }) => transmissionId)}::integer[], ${own.map(({ line }) => line)}::integer[])
          WITH ORDINALITY wanted (id, line, position)
        JOIN ${CURRENT_FINDINGS} f ON (${place}) = (wanted.id, wanted.line)
        WHERE quarter = ${quarter} AND (payroll_line IS NULL OR carrier_line IS NULL OR 200 > ANY(codes))`);
      for (const match of (positions ?? []).flatMap((position) => own[position - 1] ?? [])) places.add(placeOf(match));
    }
    return places;
  }

  /** Only its name and SSN tell whether a record that was found by another id is the enrollee's. */
  private async identitiesOf(enrollees: PresentRecords[], matches: Matches): Promise<Map<number, Identity>> {
    const unsure = enrollees.flatMap((enrollee) =>
      matches.of(enrollee).flatMap(({ match, identity }) => (identity.ssn ? [] : match)),
    );
    const opened = await this.records.at(distinctRecords(unsure));
    return new Map(opened.map((found) => [placeOf(found), found.record]));
  }
}
