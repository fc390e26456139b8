import { Database, Log, sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { acknowledgmentNameOf, publicAcknowledgmentNameOf } from '../stored-file';
import type { Transmission } from '../transmission.entity';
import { HubService } from './hub.service';

type Undelivered = Pick<Transmission, 'id' | 'storedAs'> & { submitterId: string };

const UNDELIVERED = sql`SELECT id, stored_as, submitter_id FROM transmission WHERE awaits_delivery`;

/** Puts the 999s of validated 834s into their senders' outboxes on the hub. */
@Injectable()
export class AcknowledgmentDeliveryService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly hub: HubService,
    private readonly log: Log,
  ) {}

  /** One submitter's broken outbox holds up no other's 999. */
  async deliverAll(): Promise<void> {
    for (const file of await this.database.rows<Undelivered>(sql`${UNDELIVERED} ORDER BY id`)) {
      await this.deliver(file).catch((error: unknown) =>
        this.log.error(`The outbox of ${file.submitterId} cannot be written`, error),
      );
    }
  }

  private deliver(file: Undelivered): Promise<void> {
    const { id, submitterId } = file;
    return this.database.transaction(async () => {
      if (!(await this.database.row(sql`${UNDELIVERED} AND id = ${id} FOR NO KEY UPDATE SKIP LOCKED`))) return;
      if (await this.hub.hasFoldersOf(submitterId))
        await this.hub.deliver(
          submitterId,
          publicAcknowledgmentNameOf(id),
          this.files.read(acknowledgmentNameOf(file)),
        );
      await this.database.run(sql`UPDATE transmission SET awaits_delivery = FALSE WHERE id = ${id}`);
    });
  }
}
