import type { SubmittedFile } from '@cler/formats';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { knownOf } from '../stored-file';
import { Transmission } from '../transmission.entity';

/** How to read a pay-period file as it was read when it came, as plain data that can cross to a thread. */
export interface PayPeriodFile extends Pick<Transmission, 'id' | 'storedAs' | 'submitterId' | 'layout' | 'ediId'> {
  submitted: Omit<SubmittedFile, 'source'>;
}

@Injectable()
export class PayPeriodFileService {
  constructor(private readonly database: Database) {}

  /** In the order in which they came. It applies no scope. */
  async byIds(ids: number[]): Promise<PayPeriodFile[]> {
    const files = await this.database.repository(Transmission).find({ where: { id: In(ids) }, order: { id: 'ASC' } });
    return files.map((file) => {
      const { id, storedAs, submitterId, layout, ediId, name } = file;
      return { id, storedAs, submitterId, layout, ediId, submitted: { name, known: knownOf(file) } };
    });
  }

  /** For files that are no longer in force. */
  async removeIndexes(ids: number[]): Promise<void> {
    await this.database.run(sql`DELETE FROM premium_block WHERE transmission_id = ANY(${ids})`);
    await this.database.run(sql`DELETE FROM premium_index WHERE transmission_id = ANY(${ids})`);
  }
}
