import { ReferenceService } from '@cler/directory';
import { FileStore } from '@cler/encryption';
import type { Quarter } from '@cler/fehb';
import {
  Database,
  DataUpgradeService,
  describeError,
  Log,
  sql,
  Threads,
  type DataUpgrade,
  type UpgradeStep,
} from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { indexedFileOf, runReadingOf } from '../stored-file';
import { Transmission } from '../transmission.entity';
import type { work } from './index-file.thread';
import { IndexMergeService } from './index-merge.service';
import { RecordService } from './record.service';

/** Indexes, from their stored files, the transmissions in force that release 0.1.0 accepted. */
@Injectable()
export class RecordUpgradeService implements DataUpgrade {
  readonly title = 'indexing the records of the files in force';

  constructor(
    upgrades: DataUpgradeService,
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly threads: Threads,
    private readonly references: ReferenceService,
    private readonly records: RecordService,
    private readonly merges: IndexMergeService,
    private readonly log: Log,
  ) {
    upgrades.register(this);
  }

  async pendingSteps(): Promise<UpgradeStep[]> {
    const pending = await this.database.rows<{ id: number; quarter: Quarter; records: number }>(
      sql`SELECT id, quarter, records FROM transmission WHERE content = 'enrollment' AND status = 'accepted' AND NOT is_indexed ORDER BY quarter DESC, id`,
    );
    return pending.flatMap(({ id, quarter, records }, index) => [
      { size: records, run: () => this.index(id) },
      ...(pending[index + 1]?.quarter === quarter ? [] : [{ size: 0, run: () => this.merges.merge(quarter) }]),
    ]);
  }

  /** One lost file must not keep the service down, so it is passed over until the next start. */
  private async index(id: number): Promise<void> {
    const transmissions = this.database.repository(Transmission);
    const transmission = await transmissions.findOneBy({ id, status: 'accepted', isIndexed: false });
    const file = transmission && indexedFileOf(transmission);
    if (!file) return;
    const { data: reference } = await this.references.load(file.quarter);
    await this.database.run(sql`SAVEPOINT indexing`);
    try {
      const records = await this.threads.run<typeof work>(
        require.resolve('#dist/libs/features/transmissions/src/records/index-file.thread'),
        { store: this.files.access, reference, file, reading: runReadingOf(transmission) },
        (piece) => this.records.store(piece),
      );
      if (records !== transmission.records)
        throw new Error(`It has ${records} records, and had ${transmission.records}`);
      await transmissions.update({ id }, { isIndexed: true });
    } catch (error) {
      await this.database.run(sql`ROLLBACK TO SAVEPOINT indexing`);
      const remedy = `Put ${transmission.storedAs} back in the file store from a backup, and restart CLER.`;
      this.log.warn(`The records of transmission ${id} cannot be searched. ${remedy}`, { error: describeError(error) });
    }
    await this.database.run(sql`RELEASE SAVEPOINT indexing`);
  }
}
