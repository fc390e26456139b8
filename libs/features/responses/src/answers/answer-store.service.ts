import type { Quarter } from '@cler/fehb';
import type { Form } from '@cler/forms';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { AnswerRow, CorrectiveActionRow } from './answer.entity';

type Asked = Pick<CorrectiveActionRow, 'carrierId' | 'part' | 'withForm' | 'endsCoverage'>;

export interface NewAnswer extends Partial<
  Pick<AnswerRow, 'sealedNote' | 'formId' | 'sealedDigest' | 'despitePaymentUpTo'>
> {
  discrepancyId: number;
  quarter: Quarter;
  asks: Asked[];
}

/** A corrective action with its answer, and with that answer's form in clear. */
export type OpenedCorrectiveAction = CorrectiveActionRow &
  Omit<AnswerRow, 'id' | 'givenAt' | 'endedAt' | 'returnedFormId'> & { inForce: boolean; form: Form | null };

/** The actions `c` of the answers `a` in force on these discrepancies. */
export const inForceOn = (ids: number[]): Sql => sql`a.discrepancy_id = ANY(${ids}) AND a.ended_at IS NULL`;

/** The rows of answers and of their corrective actions. */
@Injectable()
export class AnswerStoreService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly clock: Clock,
  ) {}

  async add(said: Pick<AnswerRow, 'reason' | 'action'>, answers: NewAnswer[]): Promise<void> {
    const each = (field: keyof NewAnswer): unknown[] => answers.map((answer) => answer[field] ?? null);
    const asks = answers.flatMap(({ discrepancyId, asks }) => asks.map((asked) => ({ discrepancyId, ...asked })));
    const eachAsk = (field: keyof (typeof asks)[number]): unknown[] => asks.map((asked) => asked[field]);
    await this.database.run(sql`
      WITH added AS (
        INSERT INTO answer (reason, action, given_at, discrepancy_id, quarter, sealed_note, form_id, sealed_digest, despite_payment_up_to)
        SELECT ${said.reason}, ${said.action}, ${this.clock.now()}, * FROM unnest(
          ${each('discrepancyId')}::integer[], ${each('quarter')}::text[], ${each('sealedNote')}::bytea[],
          ${each('formId')}::integer[], ${each('sealedDigest')}::bytea[], ${each('despitePaymentUpTo')}::date[])
        RETURNING id, quarter, discrepancy_id)
      INSERT INTO corrective_action (answer_id, quarter, carrier_id, part, with_form, ends_coverage)
      SELECT id, quarter, carrier_id, part, with_form, ends_coverage FROM added JOIN unnest(
        ${eachAsk('discrepancyId')}::integer[], ${eachAsk('carrierId')}::text[], ${eachAsk('part')}::text[],
        ${eachAsk('withForm')}::boolean[], ${eachAsk('endsCoverage')}::boolean[]
      ) asked (discrepancy_id, carrier_id, part, with_form, ends_coverage) USING (discrepancy_id)`);
  }

  /** Those that meet a condition on the action `c` and its answer `a`. */
  async correctiveActions(condition: Sql): Promise<OpenedCorrectiveAction[]> {
    const rows = await this.database.rows<OpenedCorrectiveAction & { sealedForm: Sealed<Form> | null }>(sql`
      SELECT c.*, a.discrepancy_id, a.reason, a.action, a.sealed_note, a.form_id, a.sealed_digest, a.despite_payment_up_to,
        a.ended_at IS NULL AS in_force, f.sealed_content AS sealed_form
      FROM corrective_action c JOIN answer a ON a.id = c.answer_id LEFT JOIN form f ON f.id = a.form_id AND c.with_form
      WHERE ${condition} ORDER BY a.discrepancy_id, c.id`);
    return rows.map((row) => Object.assign(row, { form: row.sealedForm && this.keyring.unsealJson(row.sealedForm) }));
  }

  async confirm(ids: number[], carrierId: string | null): Promise<void> {
    await this.database.run(sql`
      UPDATE corrective_action c SET confirmed = TRUE FROM answer a
      WHERE a.id = c.answer_id AND ${inForceOn(ids)} AND c.carrier_id = ${carrierId}`);
  }

  /** Ends the answers in force on these discrepancies. Returns the actions that their carriers already have. */
  async end(ids: number[]): Promise<OpenedCorrectiveAction[]> {
    const received = await this.correctiveActions(sql`${inForceOn(ids)} AND (c.file_id IS NOT NULL OR c.confirmed)`);
    await this.database.run(sql`
      DELETE FROM corrective_action c USING answer a WHERE a.id = c.answer_id AND ${inForceOn(ids)} AND c.file_id IS NULL`);
    await this.database.run(sql`
      UPDATE answer a SET ended_at = ${this.clock.now()}, form_id = (SELECT id FROM form WHERE id = a.form_id AND file_id IS NOT NULL),
        returned_form_id = (SELECT id FROM form WHERE id = a.form_id AND file_id IS NULL)
      WHERE ${inForceOn(ids)}`);
    return received;
  }
}
