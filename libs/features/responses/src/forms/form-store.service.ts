import type { Quarter } from '@cler/fehb';
import { endsCoverage, type Form } from '@cler/forms';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { DISCREPANCY_STATES } from '@cler/reconciliation';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { FormRow } from './form.entity';

export type ReleasedForm = Pick<FormRow, 'id' | 'discrepancyId' | 'sealedDigest'> & { form: Form };

/** Of the form `f`. */
const UNSENT = sql`f.released_at IS NOT NULL AND f.file_id IS NULL`;
export const UNOWNED = sql`NOT EXISTS (SELECT FROM answer WHERE form_id = f.id)`;

/** The rows of forms, for the services that have checked who may do what. */
@Injectable()
export class FormStoreService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly clock: Clock,
  ) {}

  async addDraft(discrepancyId: number, content: Form): Promise<number> {
    const row = { discrepancyId, kind: content.kind, needsUpgrade: false, ...this.stored(content) };
    return (await this.database.repository(FormRow).save(row)).id;
  }

  async save(id: number, content: Form): Promise<void> {
    await this.database.repository(FormRow).update({ id }, this.stored(content));
  }

  /** The released, unsent forms that no answer owns and that meet a condition on `f`, in the order of their release. */
  async released(condition: Sql): Promise<ReleasedForm[]> {
    const rows = await this.database.rows<FormRow>(sql`
      SELECT id, discrepancy_id, sealed_digest, sealed_content FROM form f
      WHERE ${condition} AND ${UNSENT} AND ${UNOWNED} ORDER BY released_at, id`);
    return rows.map(({ sealedContent, ...row }) => ({ ...row, form: this.keyring.unsealJson(sealedContent) }));
  }

  discrepanciesWithUnsentEndings(quarter: Quarter): Promise<number[]> {
    return this.database.column(sql`
      SELECT d.id FROM form f JOIN ${DISCREPANCY_STATES} d ON d.id = f.discrepancy_id
      WHERE ${UNSENT} AND f.ends_coverage AND d.quarter = ${quarter}`);
  }

  /** A form that an answer in force owns stays as it is. */
  async makeDrafts(condition: Sql): Promise<void> {
    await this.database.run(sql`
      UPDATE form f SET released_at = NULL, released_by = NULL, sealed_digest = NULL, version = version + 1
      WHERE ${condition} AND ${UNSENT} AND ${UNOWNED}`);
  }

  private stored(content: Form): Pick<FormRow, 'endsCoverage' | 'sealedContent' | 'savedAt'> {
    return {
      endsCoverage: endsCoverage(content),
      sealedContent: this.keyring.sealJson(content),
      savedAt: this.clock.now(),
    };
  }
}
