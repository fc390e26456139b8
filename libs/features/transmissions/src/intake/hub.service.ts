import { mkdir, readdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { Caller } from '@cler/access';
import { ContactService, SubmitterService } from '@cler/directory';
import { Clock, Database, Log, Outbox, Settings } from '@cler/platform';
import { writeDurably, type Bytes } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import {
  ageOf,
  claim,
  filesIn,
  isForbidden,
  openPlainFile,
  periodEndIn,
  processingCodeIn,
  QUIET_MS,
  stateOf,
  type InboxFile,
} from './inbox';
import { IntakeService } from './intake.service';

const GROUP_MAY_READ = 0o640;

const ALERTS = {
  unreadable: {
    trouble: 'cannot be read',
    paragraphs: [
      'Its permissions keep CLER from reading it, so it has not been received, and nor has any file that came after it.',
      'Make the oldest file in the inbox readable (in sftp: chmod 640 FILE), or remove it.',
    ],
  },
  'cut-short': {
    trouble: 'looks cut short',
    paragraphs: [
      'It stops where a transfer that breaks off would stop, so it has not been received, and is still in the inbox.',
      'Compare its size with your own copy. If it is shorter, send it again. If it is whole, rename it, and CLER takes it.',
    ],
  },
};

/** The folder that offices and carriers reach by file transfer: HUB/ID/inbox and HUB/ID/outbox. */
@Injectable()
export class HubService {
  private readonly root: string;

  constructor(
    settings: Settings,
    private readonly database: Database,
    private readonly submitters: SubmitterService,
    private readonly contacts: ContactService,
    private readonly intake: IntakeService,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.root = settings.values.CLER_HUB ?? '';
  }

  get exists(): boolean {
    return this.root !== '';
  }

  /** Makes a submitter's folders if it can. Behind SFTP only root can, and a submitter without them is not on the hub. */
  async hasFoldersOf(submitterId: string): Promise<boolean> {
    if (!this.exists) return false;
    try {
      for (const box of ['inbox', 'outbox']) await mkdir(join(this.root, submitterId, box), { recursive: true });
      return true;
    } catch (error) {
      if (isForbidden(error)) return false;
      throw error;
    }
  }

  deliver(submitterId: string, name: string, bytes: Bytes): Promise<void> {
    return writeDurably(join(this.root, submitterId, 'outbox', name), bytes, GROUP_MAY_READ);
  }

  /** Takes in every file that has finished arriving. */
  async collect(): Promise<void> {
    for (const id of await this.submitterIds())
      await this.collectFrom(id).catch((error: unknown) => this.log.error(`The inbox of ${id} cannot be read`, error));
  }

  /** Returns false while a file that came before that instant may yet prove to be whole. */
  async collectAllFrom(instant: Date): Promise<boolean> {
    await this.database.outsideTransaction(() => this.collect());
    const ids = await this.submitterIds();
    const files = await Promise.all(ids.map((id) => filesIn(this.inboxOf(id)).catch(() => [])));
    return !files.flat().some((file) => ageOf(file) < 2 * QUIET_MS.doubtful && this.arrivalOf(file) < instant);
  }

  private async submitterIds(): Promise<string[]> {
    return this.exists ? (await this.submitters.active()).map(({ id }) => id) : [];
  }

  private inboxOf(submitterId: string): string {
    return join(this.root, submitterId, 'inbox');
  }

  /** A file is received when its last byte comes, however long it then waits to be collected. */
  private arrivalOf(file: InboxFile): Date {
    return new Date(this.clock.now().getTime() - ageOf(file));
  }

  private async collectFrom(submitterId: string): Promise<void> {
    const inbox = this.inboxOf(submitterId);
    const names = await readdir(inbox).catch(async () =>
      (await this.hasFoldersOf(submitterId)) ? readdir(inbox) : [],
    );
    if (names.length === 0) return;
    await this.database.transaction(async () => {
      if (!(await this.database.tryLock(`inbox of ${submitterId}`))) return;
      for (const file of await filesIn(inbox)) {
        const state = await stateOf(file);
        if (state === 'whole') await this.take(submitterId, file);
        else if (state !== 'arriving') await this.alert(submitterId, file, state);
        // A later file must not overtake one that is yet to be taken.
        if (state === 'arriving' || state === 'unreadable') return;
      }
    });
  }

  private async take(submitterId: string, file: InboxFile): Promise<void> {
    const { side } = await this.submitters.require(submitterId);
    const caller = new Caller({
      name: 'the hub',
      role: side,
      org: submitterId,
      pois: null,
      readOnly: false,
      accountId: null,
    });
    const { name, path } = await claim(file);
    const handle = await openPlainFile(path);
    const incoming = {
      name,
      bytes: handle.createReadStream({ highWaterMark: 1 << 20 }),
      processingCode: processingCodeIn(basename(name)),
      periodEnd: periodEndIn(basename(name)),
      arrivedAt: this.arrivalOf(file),
    };
    await this.database
      .outsideTransaction(() => this.intake.receive(caller, { ...incoming, channel: 'hub' }))
      .finally(() => handle.close());
    await rm(path);
  }

  /** The sender would otherwise wait for a receipt in vain. The mail leaves out the name, which may be an enrollee's. */
  private async alert(submitterId: string, { changedAt }: InboxFile, state: keyof typeof ALERTS): Promise<void> {
    await this.outbox.post({
      dedupeKey: `inbox/${submitterId}/${changedAt}`,
      notice: 'alert',
      to: [...(await this.contacts.emailsOf(submitterId)), ...(await this.contacts.staffEmails('admin'))],
      letter: {
        subject: `A file in the hub inbox of ${submitterId} ${ALERTS[state].trouble}`,
        paragraphs: ALERTS[state].paragraphs,
        links: [{ label: 'See the files that were received', path: '/transmissions' }],
      },
    });
  }
}
