import { formatDay, Refusal, type Day } from '@cler/fehb';
import type { SubmittedFile } from '@cler/formats';
import { Database, QueueService, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { knownOf } from '../stored-file';
import { Transmission, WAITING } from '../transmission.entity';

/** How to read a pay-period file as it was read when it came, as plain data that can cross to a thread. */
export interface PayPeriodFile extends Pick<Transmission, 'id' | 'storedAs' | 'submitterId' | 'layout' | 'ediId'> {
  submitted: Omit<SubmittedFile, 'source'>;
}

@Injectable()
export class PayPeriodFileService {
  constructor(
    private readonly database: Database,
    private readonly queue: QueueService,
  ) {}

  /** In the order in which they came. It applies no scope. */
  async byIds(ids: number[]): Promise<PayPeriodFile[]> {
    const files = await this.database.repository(Transmission).find({ where: { id: In(ids) }, order: { id: 'ASC' } });
    return files.map((file) => {
      const { id, storedAs, submitterId, layout, ediId, name } = file;
      return { id, storedAs, submitterId, layout, ediId, submitted: { name, known: knownOf(file) } };
    });
  }

  /** Puts a period's files out of force, and gives their ids. Call it in a transaction. It applies no scope. */
  async withdraw(officeId: string, end: Day): Promise<number[]> {
    const ofPeriod = sql`submitter_id = ${officeId} AND content = 'pay-period' AND as_of = ${end}`;
    if (
      await this.database.value(
        sql`SELECT EXISTS (SELECT FROM transmission WHERE ${ofPeriod} AND status = ANY(${WAITING}))`,
      )
    )
      throw new Refusal('conflict', 'A file of that period is being checked. Try again in a moment.');
    const ids = await this.database.column<number>(
      sql`UPDATE transmission SET status = 'superseded' WHERE ${ofPeriod} AND status = 'accepted' RETURNING id`,
    );
    if (ids.length === 0)
      throw new Refusal('not-found', `No file is in force for a pay period ending ${formatDay(end)}.`);
    await this.removeIndexes(ids);
    this.queue.enqueue('pay-periods', officeId);
    return ids;
  }

  /** For files that are no longer in force. */
  async removeIndexes(ids: number[]): Promise<void> {
    await this.database.run(sql`DELETE FROM premium_block WHERE transmission_id = ANY(${ids})`);
    await this.database.run(sql`DELETE FROM premium_index WHERE transmission_id = ANY(${ids})`);
  }
}
