import { AuditService, type Caller } from '@cler/access';
import { formatCount, maskRecord, Refusal, type EnrollmentRecord } from '@cler/fehb';
import type { Fault } from '@cler/matching';
import { Database, fetchPage, sql, type Page, type Paging } from '@cler/platform';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { TEXT_FIELDS } from '../records/record-fields.dto';
import { EntryBatchService } from './entry-batch.service';
import { EntryRecord } from './entry.entity';
import type { BatchView, EntryView, TypedRecord } from './entry.dto';

const MAX_BATCH_RECORDS = 10_000;

@Injectable()
export class EntryRecordService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly batches: EntryBatchService,
    private readonly audit: AuditService,
  ) {}

  async list(caller: Caller, batchId: number, wanted: Paging): Promise<Page<EntryView>> {
    const faultsOf = await this.batches.editsFor(await this.batches.get(caller, batchId));
    const { items, total } = await fetchPage<EntryRecord>(
      this.database,
      sql`SELECT * FROM entry_record WHERE batch_id = ${batchId}`,
      sql`id`,
      wanted,
    );
    await this.audit.record(caller, 'entry.list', `batch ${batchId}`);
    return {
      total,
      items: items.map(({ id, sealedRecord }) => viewOf(id, this.keyring.unsealJson(sealedRecord), faultsOf)),
    };
  }

  /** The edits on a record that is still being typed. `id` is the stored record that it is to replace. */
  async check(caller: Caller, batchId: number, typed: TypedRecord, id?: number): Promise<Fault[]> {
    const batch = await this.batches.get(caller, batchId);
    return (await this.batches.editsFor(batch))(await this.recordOf(batch, typed, id));
  }

  /** Adds a record, or with `id` replaces one. A draft may hold records with errors. */
  save(caller: Caller, batchId: number, typed: TypedRecord, id?: number): Promise<EntryView> {
    return this.batches.change(caller, batchId, id ? 'change' : 'add', async (batch) => {
      if (!id && batch.records >= MAX_BATCH_RECORDS) {
        throw new Refusal(
          'too-large',
          `A batch holds at most ${formatCount(MAX_BATCH_RECORDS)} records. Begin another, or send a file.`,
        );
      }
      const record = await this.recordOf(batch, typed, id);
      const saved = await this.database
        .repository(EntryRecord)
        .save({ id, batchId, sealedRecord: this.keyring.sealJson(record) });
      return viewOf(saved.id, record, await this.batches.editsFor(batch));
    });
  }

  remove(caller: Caller, batchId: number, id: number): Promise<void> {
    return this.batches.change(caller, batchId, 'remove', async () => {
      await this.stored(batchId, id);
      await this.database.repository(EntryRecord).delete({ id });
    });
  }

  private async recordOf(batch: BatchView, typed: TypedRecord, id: number | undefined): Promise<EnrollmentRecord> {
    const record = { ...typed, payrollOffice: batch.officeId };
    if (!id) return record;
    const stored = await this.stored(batch.id, id);
    const masked = maskRecord(stored);
    for (const name of TEXT_FIELDS) if (record[name] === masked[name]) record[name] = stored[name];
    return record;
  }

  private async stored(batchId: number, id: number): Promise<EnrollmentRecord> {
    const row = await this.database.repository(EntryRecord).findOneBy({ id, batchId });
    if (!row) throw new Refusal('not-found', 'The batch has no such record.');
    return this.keyring.unsealJson(row.sealedRecord);
  }
}

function viewOf(id: number, record: EnrollmentRecord, faultsOf: (record: EnrollmentRecord) => Fault[]): EntryView {
  return { id, fields: maskRecord(record), faults: faultsOf(record) };
}
