import { AuditService, type Caller } from '@cler/access';
import { Refusal, type Quarter } from '@cler/fehb';
import { Clock, Database, sql, trusted } from '@cler/platform';
import { DISCREPANCIES_LOCK } from '@cler/reconciliation';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
import { keptScans } from '../files/named-files';
import { identifier } from '../tables/catalog';
import { censusOf, type Census, type WrittenArchive } from './archive-writer.service';
import { Archive } from './archive.entity';

/** Takes what a verified archive holds out of the database and the file store. */
@Injectable()
export class ArchiveClearingService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  /** The quarter is wholly online until this commits, and archived from then on. */
  async deleteRows(caller: Caller, written: WrittenArchive): Promise<Archive> {
    const { quarter, storedAs, files } = written.manifest;
    return this.database.transaction(async () => {
      const scans = await keptScans(this.database, sql`quarter = ${quarter}`);
      if (!(await this.deleteUnchanged(written))) {
        await this.files.remove(storedAs);
        throw new Refusal('conflict', `${quarter} changed while it was being archived, so it stays online. Try again.`);
      }
      await this.database.run(sql`DELETE FROM discrepancy_tally WHERE quarter = ${quarter}`);
      const archives = this.database.repository(Archive);
      const earlier = await archives.findOneBy({ quarter });
      const archivedAt = this.clock.now();
      await this.database.run(sql`UPDATE quarter SET archived_at = ${archivedAt} WHERE quarter = ${quarter}`);
      await this.audit.record(caller, 'quarter.archive', quarter, written.totals);
      const leftToRemove = [...files, ...scans, ...(earlier ? [earlier.storedAs] : [])];
      return archives.save({ quarter, storedAs, ...written.totals, archivedAt, restoredAt: null, leftToRemove });
    });
  }

  /** Removes the files of every archived quarter that still has some, as after a crash. */
  async finish(): Promise<void> {
    const archives = this.database.repository(Archive);
    for (const { quarter, leftToRemove } of await archives.findBy({ leftToRemove: Not(IsNull()) })) {
      for (const name of leftToRemove ?? []) await this.files.remove(name);
      await archives.update({ quarter }, { leftToRemove: null });
    }
  }

  /** False unless the rows that went are exactly those in the archive. */
  private async deleteUnchanged({ manifest, tables }: WrittenArchive): Promise<boolean> {
    await this.database.lock(DISCREPANCIES_LOCK);
    if (await isAtWork(this.database, manifest.quarter)) return false;
    for (const { name, condition, census } of tables.toReversed()) {
      const deleted = await this.database.row<Census>(sql`
        WITH deleted AS (DELETE FROM ${identifier(name)} WHERE ${trusted(condition)} RETURNING xmin) ${censusOf(sql`deleted`)}`);
      if (deleted?.count !== census.count || deleted.versions !== census.versions) return false;
    }
    return true;
  }
}

export function isAtWork(database: Database, quarter: Quarter): Promise<boolean> {
  return database.value(sql`
    SELECT EXISTS (SELECT FROM run WHERE quarter = ${quarter} AND status IN ('queued', 'running'))
      OR EXISTS (SELECT FROM transmission WHERE quarter = ${quarter} AND status IN ('received', 'processing'))`);
}
