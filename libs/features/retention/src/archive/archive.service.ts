import { AuditService, Caller } from '@cler/access';
import { CalendarService } from '@cler/directory';
import { Refusal, type Day, type Quarter } from '@cler/fehb';
import { Clock, Database, Log, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { inTurn, unlessBusy } from '../retention-lock';
import { ArchiveClearingService, isAtWork } from './archive-clearing.service';
import { ArchiveReaderService } from './archive-reader.service';
import { ArchiveWriterService } from './archive-writer.service';
import { Archive } from './archive.entity';
import { firstYearOnline, isPastRetention, onlineUntil } from './retention-period';

/** Moves quarters that are past the retention period to the archive, and brings them back. */
@Injectable()
export class ArchiveService {
  constructor(
    private readonly database: Database,
    private readonly calendar: CalendarService,
    private readonly writer: ArchiveWriterService,
    private readonly reader: ArchiveReaderService,
    private readonly clearing: ArchiveClearingService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
    private readonly log: Log,
  ) {}

  list(): Promise<Archive[]> {
    return this.database.repository(Archive).find({ order: { quarter: 'ASC' } });
  }

  /** The quarters that the schedule would archive today, oldest first. */
  async due(): Promise<Quarter[]> {
    const today = this.clock.today();
    const wanted = (await this.list()).filter((archive) => today <= (this.onlineUntil(archive) ?? ''));
    return (await this.calendar.online()).filter(
      (quarter) => isPastRetention(quarter, today) && !wanted.some((archive) => archive.quarter === quarter),
    );
  }

  /** Null unless the quarter has been restored. */
  onlineUntil({ restoredAt }: Archive): Day | null {
    return restoredAt && onlineUntil(this.clock.dayOf(restoredAt));
  }

  archiveOnSchedule(): Promise<void> {
    return unlessBusy(this.database, async () => {
      await this.clearing.finish();
      for (const quarter of await this.due()) {
        // One quarter's trouble must not keep the others online.
        await this.move(Caller.SCHEDULE, quarter).then(
          ({ rows, files }) => this.log.info('Quarter archived', { quarter, rows, files }),
          (error: unknown) => this.log.error(`${quarter} was not archived`, error),
        );
      }
    });
  }

  /** Removes what an interrupted attempt has left of quarters that are archived already. */
  finishInterrupted(): Promise<void> {
    return inTurn(this.database, () => this.clearing.finish());
  }

  /** A quarter that is archived already stays so. */
  archive(caller: Caller, quarter: Quarter): Promise<Archive> {
    return inTurn(this.database, async () => {
      const isArchived = await this.calendar.isArchived(quarter);
      return isArchived ? this.archiveOf(quarter) : this.move(caller, quarter);
    });
  }

  restore(caller: Caller, quarter: Quarter): Promise<Archive> {
    return inTurn(this.database, async () => {
      if (!(await this.calendar.isArchived(quarter)))
        throw new Refusal('conflict', `${quarter} is not archived. "cler archives" lists the quarters that are.`);
      await this.clearing.finish();
      const archive = await this.archiveOf(quarter);
      return this.database.transaction(async () => {
        await this.reader.unpack(archive);
        await this.database.run(sql`UPDATE quarter SET archived_at = NULL WHERE quarter = ${quarter}`);
        await this.audit.record(caller, 'quarter.restore', quarter, { checksum: archive.checksum });
        return this.database.repository(Archive).save({ ...archive, restoredAt: this.clock.now() });
      });
    });
  }

  /** Refuses an archive that is missing or damaged. */
  verify(quarter: Quarter): Promise<void> {
    return inTurn(this.database, async () => this.reader.verify(await this.archiveOf(quarter)));
  }

  private archiveOf(quarter: Quarter): Promise<Archive> {
    return this.database.repository(Archive).findOneByOrFail({ quarter });
  }

  private async move(caller: Caller, quarter: Quarter): Promise<Archive> {
    const today = this.clock.today();
    if (!isPastRetention(quarter, today))
      throw new Refusal(
        'conflict',
        `${quarter} must stay online. Only quarters before ${firstYearOnline(today)}Q1 can be archived.`,
      );
    if (!(await this.calendar.online()).includes(quarter))
      throw new Refusal('not-found', `CLER holds no quarter ${quarter}.`);
    if (await isAtWork(this.database, quarter))
      throw new Refusal(
        'conflict',
        `A file or a reconciliation of ${quarter} is being processed. Try again when it is done.`,
      );
    const archive = await this.clearing.deleteRows(caller, await this.writer.write(quarter));
    await this.clearing.finish();
    return archive;
  }
}
