import { AuditService, type Caller } from '@cler/access';
import { CalendarService, ReferenceService } from '@cler/directory';
import {
  addQuarters,
  firstDayOf,
  formatDay,
  planYearOf,
  Refusal,
  type EnrollmentRecord,
  type Quarter,
} from '@cler/fehb';
import { writeEnrollmentFile } from '@cler/layouts';
import { editRecord, type Fault } from '@cler/matching';
import { allOf, Clock, Database, sql, type Sql } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { IntakeService } from '../intake/intake.service';
import { EntryBatch, EntryRecord } from './entry.entity';
import type { BatchView, newBatch } from './entry.dto';
import { hasFileInForce } from './typed-records';

@Injectable()
export class EntryBatchService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly intake: IntakeService,
    private readonly references: ReferenceService,
    private readonly calendar: CalendarService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  list(caller: Caller, quarter = this.calendar.current()): Promise<BatchView[]> {
    return this.database.rows(sql`${visible(caller, sql`b.quarter = ${quarter}`)} ORDER BY b.id DESC`);
  }

  async get(caller: Caller, id: number): Promise<BatchView> {
    const batch = await this.database.row<BatchView>(visible(caller, sql`b.id = ${id}`));
    if (!batch) throw new Refusal('not-found', 'There is no such batch that you may see.');
    return batch;
  }

  begin(
    caller: Caller,
    { quarter = this.calendar.current(), copyLastQuarter }: z.infer<typeof newBatch>,
  ): Promise<BatchView> {
    const officeId = caller.org ?? '';
    return this.database.transaction(async () => {
      await this.requireBeforeCutOff(quarter);
      const { id } = await this.database
        .repository(EntryBatch)
        .save({ officeId, quarter, createdBy: caller.name, createdAt: this.clock.now() });
      if (copyLastQuarter) await this.copyInto(id, officeId, addQuarters(quarter, -1));
      await this.audit.record(caller, 'entry.begin', `batch ${id}`, { copyLastQuarter });
      return this.get(caller, id);
    });
  }

  async release(caller: Caller, id: number): Promise<BatchView> {
    await this.change(caller, id, 'release', async (batch) => {
      await this.requireBeforeCutOff(batch.quarter);
      const stored = await this.database.repository(EntryRecord).find({ where: { batchId: id }, order: { id: 'ASC' } });
      const records = stored.map(({ sealedRecord }) => this.keyring.unsealJson(sealedRecord));
      if (records.length === 0) throw new Refusal('conflict', 'The batch is empty. Add a record first.');
      const faultsOf = await this.editsFor(batch);
      const problems = records.flatMap((record, index) =>
        faultsOf(record).flatMap(({ rejects, message }) =>
          rejects ? [{ where: `record ${index + 1}`, message }] : [],
        ),
      );
      if (problems.length)
        throw new Refusal('invalid', 'Some records would be left out. Correct or remove them first.', problems);

      const heading = {
        side: 'payroll',
        submitter: batch.officeId,
        quarter: batch.quarter,
        asOfDate: firstDayOf(batch.quarter),
        processingCode: 'A',
      } as const;
      const bytes = [Buffer.from([...writeEnrollmentFile(heading, records)].join(''))];
      const sent = await this.intake.receive(caller, {
        name: `online-entry-${id}.txt`,
        bytes,
        channel: 'online-entry',
      });
      await this.database.repository(EntryBatch).update({ id }, { transmissionId: sent.id });
    });
    return this.get(caller, id);
  }

  async discard(caller: Caller, id: number): Promise<void> {
    await this.change(caller, id, 'discard', () => this.database.repository(EntryBatch).delete({ id }));
  }

  /** Any change to a batch or its records: only its own office makes one, and only to a draft. */
  change<T>(caller: Caller, id: number, action: string, work: (batch: BatchView) => Promise<T>): Promise<T> {
    return this.database.transaction(async () => {
      await this.database.lock(`batch ${id}`);
      const batch = await this.get(caller, id);
      caller.requireToActFor(batch.officeId);
      if (!batch.isDraft)
        throw new Refusal('conflict', 'This batch has been released. Begin another for further records.');
      await this.audit.record(caller, `entry.${action}`, `batch ${id}`);
      return work(batch);
    });
  }

  /** The edits that the batch's file will get. */
  async editsFor({ officeId, quarter }: BatchView): Promise<(record: EnrollmentRecord) => Fault[]> {
    const sender = {
      side: 'payroll',
      submitter: officeId,
      planYear: planYearOf(quarter),
      reference: await this.references.load(quarter),
    } as const;
    return (record) => editRecord(record, sender);
  }

  private async copyInto(id: number, officeId: string, from: Quarter): Promise<void> {
    const copied = await this.database.run(sql`
      INSERT INTO entry_record (batch_id, sealed_record)
      SELECT ${id}, sealed_record FROM entry_record WHERE batch_id IN (
        SELECT min(b.id) FROM entry_batch b JOIN transmission t ON t.id = b.transmission_id
        WHERE b.office_id = ${officeId} AND b.quarter = ${from} AND t.status = 'accepted' GROUP BY t.id)
      ORDER BY id`);
    if (!copied)
      throw new Refusal(
        'conflict',
        `Your office has no records in force that were entered online in ${from}. Begin an empty batch.`,
      );
  }

  private async requireBeforeCutOff(quarter: Quarter): Promise<void> {
    const { D: cutOff } = await this.calendar.datesOf(quarter);
    if (this.clock.today() > cutOff)
      throw new Refusal(
        'conflict',
        `The cut-off of ${quarter} was ${formatDay(cutOff)}. Enter the records for the next quarter.`,
      );
  }
}

function visible(caller: Caller, condition: Sql): Sql {
  return sql`
    SELECT b.*, t.status AS transmission_status, coalesce(t.status, 'rejected') IN ('rejected', 'superseded') AS is_draft,
      ${hasFileInForce(sql`b.office_id`, sql`b.quarter`)} AS office_has_file,
      (SELECT count(*) FROM entry_record WHERE batch_id = b.id) AS records
    FROM entry_batch b LEFT JOIN transmission t ON t.id = b.transmission_id
    WHERE ${allOf(condition, caller.scope({ payroll: [sql`b.office_id`], carrier: [] }))}`;
}
