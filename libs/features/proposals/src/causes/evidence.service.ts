import type { Caller } from '@cler/access';
import { needsCoverage, type LastAnswer } from '@cler/causes';
import { ReferenceService } from '@cler/directory';
import { addQuarters, firstDayOf, isError, Refusal, type Day, type Quarter, type Reference } from '@cler/fehb';
import { Database, sql, type Sql } from '@cler/platform';
import { CoverageEvidenceService, CURRENT_FINDINGS, seesCause, type Discrepancy } from '@cler/reconciliation';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { actionsWhere } from '../personnel-actions/actions-where';
import { enrolleeTokenOf, type StoredAction } from '../personnel-actions/stored-action';
import type { DiscrepancyEvidence, SealedEvidence } from './sealed-evidence';
import { NewEnrolleeService } from './new-enrollee.service';

type Row = Omit<DiscrepancyEvidence, 'asOf' | 'actions' | 'coverage'> &
  Pick<Discrepancy, 'enrolleeToken' | 'otherOfficeId'> & { asOf: Day | null };

interface Background {
  /** The offices that each list the enrollee, where several do. */
  listedBy: string[];
  lastAnswers: PastAnswer[];
  actions: StoredAction[];
}

interface PastAnswer extends Pick<
  Discrepancy,
  'officeId' | 'carrierId' | 'codes' | 'referredTo' | 'response' | 'state'
> {
  reason: number;
  action: number;
  asksCarrier: boolean;
}

/** Gathers what bears on causes. The caller audits what it shows of it. */
@Injectable()
export class EvidenceService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly references: ReferenceService,
    private readonly newcomers: NewEnrolleeService,
    private readonly coverage: CoverageEvidenceService,
  ) {}

  /** With last year's rates, which may have been withheld by mistake, and next year's, which a form may elect. */
  referenceFor(quarter: Quarter): Promise<Reference> {
    return this.references.load(quarter, addQuarters(quarter, -4), addQuarters(quarter, 4));
  }

  async one(caller: Caller, id: number): Promise<DiscrepancyEvidence> {
    const dossier = await this.find(caller, id);
    if (!dossier) throw new Refusal('not-found', 'There is no such discrepancy whose cause you may see.');
    return dossier;
  }

  async find(caller: Caller, id: number): Promise<DiscrepancyEvidence | undefined> {
    const row = await this.database.row<Row>(rowsWhere(caller, sql`d.id = ${id}`));
    const [dossier] = row ? await this.completed(row.quarter, [row]) : [];
    if (dossier?.codes.includes(160)) dossier.coverage ??= (await this.coverage.byIds([id])).get(id) ?? null;
    return dossier;
  }

  /** Of a quarter's discrepancies, as `d`, that meet a condition, in flat memory. */
  async *all(caller: Caller, quarter: Quarter, condition: Sql): AsyncGenerator<DiscrepancyEvidence[]> {
    const query = rowsWhere(caller, sql`d.quarter = ${quarter} AND (${condition})`);
    for await (const rows of this.database.batches<Row>(query)) yield await this.completed(quarter, rows);
  }

  /** Of a payroll record that has a finding. One with only warnings has no discrepancy. */
  async ofRecord(caller: Caller, transmissionId: number, line: number): Promise<SealedEvidence> {
    const place = sql`d.payroll_transmission_id = ${transmissionId} AND d.payroll_line = ${line}`;
    const found = await this.database.row<Row & { discrepancyId: number | null }>(sql`
      SELECT d.*, t.as_of, (
        SELECT min(id) FROM discrepancy WHERE finding_id = d.id OR joined_finding_id = d.id
      ) AS discrepancy_id
      FROM ${CURRENT_FINDINGS} d JOIN transmission t ON t.id = ${transmissionId}
      WHERE ${place} AND ${seesCause(caller)}`);
    if (!found) throw new Refusal('not-found', 'No payroll record that you may see has a finding on that line.');
    if (found.discrepancyId) return this.one(caller, found.discrepancyId);

    const { payroll } = this.keyring.unsealJson(found.sealedDetail);
    const token = enrolleeTokenOf(this.keyring, payroll?.filled.ssn ?? '');
    const actions = await this.database.value<StoredAction[]>(
      sql`SELECT ${actionsWhere(sql`a.enrollee_token = ${token}`)}`,
    );
    const codes = payroll?.status === 'rejected' ? [] : found.codes;
    return {
      ...found,
      codes,
      actions,
      asOf: found.asOf ?? firstDayOf(found.quarter),
      coverage: null,
      suggestion: null,
      joinedFindingId: null,
    };
  }

  private async completed(quarter: Quarter, rows: Row[]): Promise<DiscrepancyEvidence[]> {
    const backgrounds = await this.backgroundsOf(quarter, rows);
    const dossiers = rows.map((row) => {
      const { listedBy = [], lastAnswers = [], actions = [] } = backgrounds.get(keyOf(row)) ?? {};
      const rivals = row.codes.includes(166) ? listedBy.filter((office) => office !== row.officeId) : [];
      return Object.assign(row, {
        asOf: row.asOf ?? firstDayOf(quarter),
        actions,
        listedBy,
        lastAnswer: answerToTheSame(row, lastAnswers),
        mayBeNewAt: row.otherOfficeId && row.officeId ? [...rivals, row.officeId] : rivals,
      });
    });
    const newAt = await this.newcomers.among(quarter, dossiers);
    // Only personnel actions can ground a termination, so the other enrollees' records need not be looked up.
    const mayEnd = dossiers.filter(needsCoverage);
    const coverage = await this.coverage.byIds(mayEnd.map(({ id }) => id));
    return dossiers.map((dossier) =>
      Object.assign(dossier, {
        lastQuarter: { submitters: new Set([newAt.get(dossier.id) ?? '']), records: [] },
        coverage: coverage.get(dossier.id) ?? null,
      }),
    );
  }

  private async backgroundsOf(quarter: Quarter, rows: Row[]): Promise<Map<string, Background>> {
    const tokens = new Map(rows.map((row) => [keyOf(row), row.enrolleeToken]));
    const found = await this.database.rows<Background & Pick<Row, 'enrolleeToken'>>(sql`
      SELECT e.token AS enrollee_token, known.*, ${actionsWhere(sql`a.enrollee_token = e.token`)} AS actions
      FROM unnest(${[...tokens.values()]}::bytea[]) e (token), LATERAL (
        SELECT
          coalesce(array_agg(DISTINCT office_id) FILTER (WHERE quarter = ${quarter} AND found AND 166 = ANY(codes)), '{}') AS listed_by,
          coalesce(json_agg(json_build_object(
            'officeId', office_id, 'carrierId', carrier_id, 'codes', codes, 'reason', reason, 'action', action, 'referredTo', referred_to,
            'response', response, 'state', CASE WHEN state = 'cleared' THEN state_before_clearing ELSE state END,
            'asksCarrier', (SELECT hands_over FROM response_code WHERE code = action)
          ) ORDER BY id) FILTER (WHERE quarter = ${addQuarters(quarter, -1)} AND reason IS NOT NULL), '[]') AS last_answers
        FROM discrepancy WHERE enrollee_token = e.token
      ) known`);
    return new Map(found.map((background) => [keyOf(background), background]));
  }
}

const keyOf = ({ enrolleeToken }: Pick<Row, 'enrolleeToken'>): string => enrolleeToken.toString('latin1');

function rowsWhere(caller: Caller, condition: Sql): Sql {
  return sql`
    SELECT d.id, d.quarter, d.state, d.version, d.codes, d.office_id, d.other_office_id, d.carrier_id, d.enrollee_token,
      d.suggestion, d.joined_finding_id, d.cause, d.proposed_reason, d.proposed_action,
      (SELECT sealed_detail FROM finding WHERE id = d.finding_id) AS sealed_detail,
      (SELECT as_of FROM transmission WHERE id = coalesce(d.payroll_transmission_id, d.carrier_transmission_id)) AS as_of,
      (
        SELECT coalesce(json_agg(json_build_object(
          'id', id, 'kind', kind, 'version', version, 'released', released_at IS NOT NULL
        ) ORDER BY id DESC), '[]') FROM form WHERE discrepancy_id = d.id AND file_id IS NULL
      ) AS unsent_forms
    FROM discrepancy d WHERE ${condition} AND ${seesCause(caller)} ORDER BY d.id`;
}

/** An answer to another fault is no guide: "carrier corrects" enrolls on a 163, and terminates on a 160. */
function answerToTheSame(
  { officeId, carrierId, codes }: Row,
  answers: Background['lastAnswers'],
): SealedEvidence['lastAnswer'] {
  const last = answers.find(
    (answer) =>
      answer.officeId === officeId &&
      answer.carrierId === carrierId &&
      codes.every((code) => !isError(code) || answer.codes.includes(code)),
  );
  if (!last) return undefined;
  return {
    reason: last.reason,
    action: last.action,
    otherOffice: last.referredTo ?? undefined,
    carrier: wordOfCarrier(last),
  };
}

function wordOfCarrier({ asksCarrier, response, state }: PastAnswer): LastAnswer['carrier'] {
  if (!asksCarrier) return undefined;
  if (state === 'disputed') return 'disputed';
  return state === 'resolved' && response !== null ? 'confirmed' : 'awaited';
}
