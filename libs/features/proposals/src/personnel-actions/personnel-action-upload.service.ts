import { buffer } from 'node:stream/consumers';
import { AuditService, type Caller } from '@cler/access';
import { CalendarService, submittersIn } from '@cler/directory';
import { Refusal, type Problem } from '@cler/fehb';
import { Clock, Database, sql, Threads } from '@cler/platform';
import { DISCREPANCIES_LOCK } from '@cler/reconciliation';
import { plainName } from '@cler/transmissions';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { DiagnosisRequestService } from '../causes/diagnosis-request.service';
import { PersonnelActionUpload } from './personnel-action.entity';
import { MOST_WARNINGS, type UploadView } from './personnel-action.dto';
import { actionsWhere } from './personnel-action.queries';
import type { PersonsActions, UploadCheck, work as check } from './check-actions.thread';
import { COPY_ACTIONS, type work as read } from './read-actions.thread';

/** Takes in a file of personnel actions: all of it, or nothing. */
@Injectable()
export class PersonnelActionUploadService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly threads: Threads,
    private readonly calendar: CalendarService,
    private readonly requests: DiagnosisRequestService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  async receive(caller: Caller, file: { name: string; bytes: AsyncIterable<Buffer> }): Promise<UploadView> {
    const bytes = await buffer(file.bytes);
    const name = plainName(file.name);
    const quarter = this.calendar.current();
    await this.calendar.open(quarter);
    return this.database.transaction(async () => {
      const uploads = this.database.repository(PersonnelActionUpload);
      const received = { quarter, name, sentBy: caller.name, receivedAt: this.clock.now() };
      const { id } = await uploads.save({ ...received });
      const { notices, officeIds } = await this.load(caller, { ...received, id }, bytes);
      const { warnings, renewed } = await this.check(id);
      const report = { warnings: warnings.slice(0, MOST_WARNINGS), notices };
      const officeId = caller.org ?? (officeIds.length === 1 ? officeIds.join() : null);
      const { rows, added } = await this.joinEarlierUploads(id);
      const figures = { officeId, warningCount: warnings.length, rows, added: added + renewed };

      if (figures.added) {
        await uploads.update({ id }, { ...figures, sealedReport: this.keyring.sealJson(report) });
        await this.requests.forActions(sql`a.upload_id = ${id}`);
      } else await uploads.delete({ id });
      await this.audit.record(caller, 'actions.upload', `upload ${id}`, figures);
      const receivedAt = received.receivedAt.toISOString();
      return { ...received, ...figures, ...report, receivedAt, id: figures.added ? id : null };
    });
  }

  private async load(
    caller: Caller,
    { id, name, quarter }: Pick<PersonnelActionUpload, 'id' | 'name' | 'quarter'>,
    bytes: Buffer,
  ): Promise<{ notices: Problem[]; officeIds: string[] }> {
    const knownOffices = await this.database.column<string>(
      sql`SELECT id FROM ${submittersIn(quarter)} s WHERE side = 'payroll'`,
    );
    const reading = await this.threads.run<typeof read>(
      require.resolve('#dist/libs/features/proposals/src/personnel-actions/read-actions.thread'),
      {
        keys: this.keyring.portable,
        bytes,
        name,
        uploadId: id,
        quarter,
        office: caller.org ?? undefined,
        knownOffices,
      },
      (rows) => this.database.copyIn(COPY_ACTIONS, [rows]),
    );
    if ('kind' in reading) throw new Refusal(reading.kind, reading.message, reading.problems);
    return reading;
  }

  private async check(uploadId: number): Promise<UploadCheck> {
    const ofPerson = sql`a.enrollee_token = person.enrollee_token AND a.office_id = person.office_id`;
    const batches = this.database.batches<PersonsActions>(sql`
      SELECT ${actionsWhere(ofPerson)} AS actions, ${actionsWhere(sql`${ofPerson} AND a.upload_id <> ${uploadId}`)} AS before
      FROM (SELECT DISTINCT enrollee_token, office_id FROM personnel_action WHERE upload_id = ${uploadId}) person`);
    const entry = require.resolve('#dist/libs/features/proposals/src/personnel-actions/check-actions.thread');
    const checks: UploadCheck[] = [];
    for await (const people of batches)
      checks.push(await this.threads.run<typeof check>(entry, { keys: this.keyring.portable, uploadId, people }));
    return {
      warnings: checks.flatMap(({ warnings }) => warnings).sort((a, b) => a.row - b.row),
      renewed: checks.reduce((sum, { renewed }) => sum + renewed, 0),
    };
  }

  /** A row that is sent again keeps its mark. The lock makes two uploads of one file take turns. */
  private async joinEarlierUploads(id: number): Promise<{ rows: number; added: number }> {
    await this.database.lock(DISCREPANCIES_LOCK);
    const [counts = { rows: 0, added: 0 }] = await this.database.rows<{ rows: number; added: number }>(sql`
      WITH sent AS MATERIALIZED (
        SELECT id, (
          SELECT bool_or(keep) FROM personnel_action WHERE digest_token = a.digest_token AND upload_id <> ${id}
        ) AS kept_before
        FROM personnel_action a WHERE upload_id = ${id}
      ), marked AS (
        UPDATE personnel_action SET keep = TRUE WHERE id = ANY(ARRAY(SELECT id FROM sent WHERE kept_before))
      )
      SELECT count(*) AS rows, count(*) FILTER (WHERE kept_before IS NULL) AS added FROM sent`);
    return counts;
  }
}
