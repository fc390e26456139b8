import { AuditService, type Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Database, fetchPage, sql, type Page, type Paging, type Sql } from '@cler/platform';
import { DISCREPANCIES_LOCK } from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { DiagnosisRequestService } from '../causes/diagnosis-request.service';
import { actionsWhere } from './personnel-action.queries';
import type { PersonnelActionRow } from './personnel-action.entity';
import type { UploadReport, UploadSummary, UploadView } from './personnel-action.dto';
import { openAction, type OpenedAction, type StoredAction } from './stored-action';

/** An office's own, and never a carrier's. */
const visibleTo = (caller: Caller): Sql => caller.scope({ payroll: [sql`office_id`], carrier: [] });

/** The personnel actions that have been sent. */
@Injectable()
export class PersonnelActionService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly requests: DiagnosisRequestService,
    private readonly audit: AuditService,
  ) {}

  uploads(caller: Caller, wanted: Paging): Promise<Page<UploadSummary>> {
    const visible = sql`
      SELECT id, quarter, office_id, name, sent_by, received_at, rows, added, warning_count
      FROM action_upload WHERE ${visibleTo(caller)}`;
    return fetchPage(this.database, visible, sql`id DESC`, wanted);
  }

  async upload(caller: Caller, id: number): Promise<UploadView> {
    const { sealedReport, ...summary } = await this.find(caller, id);
    await this.audit.record(caller, 'actions.view', `upload ${id}`);
    return { ...summary, ...this.keyring.unsealJson(sealedReport) };
  }

  /** For each enrollee, their actions at every office as they were sent. It applies no scope. */
  async ofEnrollees(tokens: Buffer[]): Promise<OpenedAction[][]> {
    const stored = await this.database.column<StoredAction[]>(sql`
      SELECT ${actionsWhere(sql`a.enrollee_token = wanted.token`)}
      FROM unnest(${tokens}::bytea[]) WITH ORDINALITY wanted (token, place) ORDER BY place`);
    return stored.map((actions) => actions.map((action) => openAction(this.keyring, action)));
  }

  removeUpload(caller: Caller, id: number): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const { officeId, rows } = await this.find(caller, id);
      if (officeId) caller.requireToActFor(officeId);
      await this.requests.forActions(sql`a.upload_id = ${id}`);
      await this.database.run(sql`DELETE FROM action_upload WHERE id = ${id}`);
      await this.audit.record(caller, 'actions.remove', `upload ${id}`, { officeId, rows });
    });
  }

  /** Netting leaves a kept action exactly as it was sent. */
  mark(caller: Caller, id: number, keep: boolean): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const action = await this.database.row<PersonnelActionRow>(
        sql`SELECT * FROM personnel_action WHERE id = ${id} AND ${visibleTo(caller)}`,
      );
      if (!action) throw new Refusal('not-found', 'There is no such personnel action that you may see.');
      caller.requireToActFor(action.officeId);
      await this.database.run(
        sql`UPDATE personnel_action SET keep = ${keep} WHERE digest_token = ${action.digestToken}`,
      );
      await this.requests.forActions(sql`a.id = ${id}`);
      await this.audit.record(caller, 'actions.mark', `personnel action ${id}`, { keep });
    });
  }

  private async find(caller: Caller, id: number): Promise<UploadSummary & { sealedReport: Sealed<UploadReport> }> {
    const upload = await this.database.row<UploadSummary & { sealedReport: Sealed<UploadReport> }>(
      sql`SELECT * FROM action_upload WHERE id = ${id} AND ${visibleTo(caller)}`,
    );
    if (!upload) throw new Refusal('not-found', 'There is no such upload that you may see.');
    return upload;
  }
}
