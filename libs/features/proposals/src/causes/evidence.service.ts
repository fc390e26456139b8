import type { Caller } from '@cler/access';
import { Keyring, type Sealed } from '@cler/encryption';
import { firstDayOf, Refusal, type Day, type Quarter } from '@cler/fehb';
import { Database, sql, type Sql } from '@cler/platform';
import {
  ALL_DISCREPANCIES,
  CURRENT_FINDINGS,
  recordOf,
  sealedDetailOf,
  seesCause,
  type Discrepancy,
  type FindingDetail,
} from '@cler/reconciliation';
import { transmissionsIn } from '@cler/transmissions';
import { Injectable } from '@nestjs/common';
import { actionsWhere } from '../personnel-actions/personnel-action.queries';
import { enrolleeTokenOf, openAction, type StoredAction } from '../personnel-actions/stored-action';
import type { ExplainedDiscrepancy, ExplainedFinding, StoredCause } from './explained-discrepancy';

type OpenedEvidence = ExplainedFinding['evidence'];

interface FindingRow extends Pick<Discrepancy, 'quarter' | 'codes' | 'officeId' | 'carrierId'> {
  sealedDetail: Sealed<FindingDetail>;
  actions: StoredAction[] | null;
}

interface Row
  extends FindingRow, StoredCause, Pick<Discrepancy, 'state' | 'version' | 'suggestion' | 'joinedFindingId'> {}

interface Duplicate extends Pick<Discrepancy, 'id' | 'codes' | 'officeId' | 'carrierId'> {
  /** Null unless it has a 167. */
  sealedDetail: Sealed<FindingDetail> | null;
}

/** A faulty file may give thousands of records one SSN, and each would be read for all the others. */
const MOST_DUPLICATES = 20;

/** Reads what a quarter itself shows of its discrepancies: their records, duplicates and personnel actions. */
@Injectable()
export class EvidenceService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {}

  async quarterOf(caller: Caller, id: number): Promise<Quarter | undefined> {
    const [quarter] = await this.database.column<Quarter>(
      sql`SELECT quarter FROM ${ALL_DISCREPANCIES} d WHERE id = ${id} AND ${seesCause(caller)}`,
    );
    return quarter;
  }

  /** The quarter's discrepancies, as `d`, that meet a condition, some at a time. They are yet to be explained. */
  async *of(caller: Caller, quarter: Quarter, condition: Sql): AsyncGenerator<ExplainedDiscrepancy[]> {
    const asOfDates = await this.asOfDatesIn(quarter);
    const query = sql`
      SELECT d.id, d.quarter, d.state, d.version, d.codes, d.office_id, d.carrier_id, d.suggestion, d.joined_finding_id,
        d.cause, d.proposed_reason, d.proposed_action, ${sealedDetailOf(sql`d.finding_id`)} AS sealed_detail,
        CASE WHEN d.enrollee_token IN (SELECT enrollee_token FROM personnel_action) THEN ${actionsWhere(sql`a.enrollee_token = d.enrollee_token`)} END AS actions
      FROM ${ALL_DISCREPANCIES} d WHERE d.quarter = ${quarter} AND (${condition}) AND ${seesCause(caller)}`;
    for await (const rows of this.database.batches<Row>(query)) {
      const discrepancies = rows.map((row) => {
        const { id, state, version, cause, proposedReason, proposedAction, suggestion } = row;
        const evidence = this.open(row, this.keyring.unsealJson(row.sealedDetail), asOfDates);
        evidence.hasOpenSuggestion = suggestion === 'offered' || suggestion === 'confirmed';
        evidence.isOnePerson = row.joinedFindingId !== null;
        return { id, state, version, cause, proposedReason, proposedAction, evidence, explanation: null };
      });
      await this.addDuplicates(discrepancies);
      yield discrepancies;
    }
  }

  /** Of a payroll record that has a finding: its discrepancy's id, or its evidence where it has only warnings. */
  async ofRecord(caller: Caller, transmissionId: number, line: number): Promise<number | OpenedEvidence> {
    const found = await this.database.row<FindingRow & { discrepancyId: number | null }>(sql`
      SELECT d.*, (SELECT min(id) FROM ${ALL_DISCREPANCIES} own WHERE finding_id = d.id OR joined_finding_id = d.id) AS discrepancy_id
      FROM ${CURRENT_FINDINGS} d
      WHERE d.payroll_transmission_id = ${transmissionId} AND d.payroll_line = ${line} AND ${seesCause(caller)}`);
    if (!found) throw new Refusal('not-found', 'No payroll record that you may see has a finding on that line.');
    if (found.discrepancyId) return found.discrepancyId;

    const detail = this.keyring.unsealJson(found.sealedDetail);
    const token = enrolleeTokenOf(this.keyring, detail.payroll?.filled.ssn ?? '');
    const actions = await this.database.value<StoredAction[]>(
      sql`SELECT ${actionsWhere(sql`a.enrollee_token = ${token}`)}`,
    );
    const codes = detail.payroll?.status === 'rejected' ? [] : found.codes;
    return this.open({ ...found, codes, actions }, detail, await this.asOfDatesIn(found.quarter));
  }

  private async asOfDatesIn(quarter: Quarter): Promise<Map<number, Day | null>> {
    const files = await this.database.rows<{ id: number; asOf: Day | null }>(
      sql`SELECT id, as_of FROM ${transmissionsIn(quarter)} t`,
    );
    return new Map(files.map(({ id, asOf }) => [id, asOf]));
  }

  private open(
    row: FindingRow,
    { payroll, carrier }: FindingDetail,
    asOfDates: Map<number, Day | null>,
  ): OpenedEvidence {
    return {
      quarter: row.quarter,
      asOf: asOfDates.get((payroll ?? carrier)?.transmissionId ?? 0) ?? firstDayOf(row.quarter),
      codes: row.codes,
      officeId: row.officeId,
      carrierId: row.carrierId,
      payroll: payroll && recordOf(payroll),
      carrier: carrier && recordOf(carrier),
      actions: row.actions?.map((action) => openAction(this.keyring, action)) ?? [],
      hasOpenSuggestion: false,
      isOnePerson: false,
      listedBy: undefined,
      duplicates: undefined,
      lastAnswer: null,
      coverage: null,
    };
  }

  private async addDuplicates(discrepancies: ExplainedDiscrepancy[]): Promise<void> {
    const duplicated = discrepancies.filter(({ evidence: { codes } }) => codes.includes(166) || codes.includes(167));
    if (duplicated.length === 0) return;
    const evidenceById = new Map(duplicated.map(({ id, evidence }) => [id, evidence]));
    const others = await this.database.rows<Duplicate>(sql`
      SELECT d.id, other.codes, other.office_id, other.carrier_id,
        CASE WHEN 167 = ANY(other.codes) AND 167 = ANY(d.codes) THEN ${sealedDetailOf(sql`other.finding_id`)} END AS sealed_detail
      FROM ${ALL_DISCREPANCIES} d, LATERAL (
        SELECT * FROM ${ALL_DISCREPANCIES} other
        WHERE enrollee_token = d.enrollee_token AND quarter = d.quarter AND found AND id <> d.id ORDER BY id LIMIT ${MOST_DUPLICATES}
      ) other WHERE d.id = ANY(${[...evidenceById.keys()]})`);
    for (const { id, codes, officeId, carrierId, sealedDetail } of others) {
      const evidence = evidenceById.get(id);
      if (!evidence) continue;
      if (codes.includes(166) && officeId) evidence.listedBy = [...(evidence.listedBy ?? []), officeId];
      if (!sealedDetail) continue;
      const { payroll, carrier } = this.keyring.unsealJson(sealedDetail);
      const records = { payroll: payroll && recordOf(payroll), carrier: carrier && recordOf(carrier) };
      evidence.duplicates = [...(evidence.duplicates ?? []), { officeId, carrierId, ...records }];
    }
  }
}
