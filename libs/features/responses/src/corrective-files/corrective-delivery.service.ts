import { ContactService } from '@cler/directory';
import { Clock, Database, describeError, Log, Outbox, sql } from '@cler/platform';
import { HubService } from '@cler/transmissions';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { formatsOf, publicNameOf, storedNameOf, type CorrectiveFile } from './corrective-file.entity';

const UNDELIVERED = sql`SELECT * FROM corrective_file WHERE for_hub AND delivered_at IS NULL`;

/** Puts published corrective-action files into their carriers' outboxes. */
@Injectable()
export class CorrectiveDeliveryService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly hub: HubService,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** One carrier's broken outbox holds up no other's file. */
  async deliverAll(): Promise<void> {
    if (!this.hub.exists) return;
    for (const file of await this.database.rows<CorrectiveFile>(sql`${UNDELIVERED} ORDER BY id`))
      await this.deliver(file).catch((error: unknown) => this.alert(file, error));
  }

  private deliver(file: CorrectiveFile): Promise<void> {
    return this.database.transaction(async () => {
      if (!(await this.database.row(sql`${UNDELIVERED} AND id = ${file.id} FOR UPDATE SKIP LOCKED`))) return;
      for (const format of formatsOf(file))
        await this.hub.deliver(file.carrierId, publicNameOf(file, format), this.files.read(storedNameOf(file, format)));
      await this.database.run(sql`UPDATE corrective_file SET delivered_at = ${this.clock.now()} WHERE id = ${file.id}`);
    });
  }

  private async alert({ id, carrierId, quarter }: CorrectiveFile, error: unknown): Promise<void> {
    this.log.error(`The outbox of ${carrierId} cannot be written`, error);
    await this.outbox.post({
      dedupeKey: `undelivered/${id}`,
      notice: 'alert',
      to: await this.contacts.staffEmails('admin'),
      letter: {
        subject: `A ${quarter} corrective-action file cannot be delivered to ${carrierId}`,
        paragraphs: [
          "Make the carrier's outbox on the hub writable. CLER goes on trying, and the file can be downloaded meanwhile.",
        ],
        facts: [['Error', describeError(error)]],
        links: [{ label: 'See the files', path: `/corrective-files?quarter=${quarter}` }],
      },
    });
  }
}
