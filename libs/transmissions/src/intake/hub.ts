import { createReadStream } from 'node:fs';
import { lstat, mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Caller } from '@cler/access';
import { Submitters } from '@cler/directory';
import { Database, Log, Settings } from '@cler/platform';
import { writeDurably, type Bytes } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import { Intake } from './intake';

const STILL_ARRIVING = /^\.|\.(part|partial|filepart|tmp|temp|crdownload)$/i;
const FOOTER_AT_END = /FC.{8}\d{13}.\d{9}\W*$/i;
const QUIET_MS = { withFooter: 3000, without: 5 * 60_000 };
const GROUP_MAY_READ = 0o640;

/** The folder that carriers reach by file transfer: HUB/CARRIER/inbox and HUB/CARRIER/outbox. */
@Injectable()
export class Hub {
  private readonly root: string;

  constructor(
    settings: Settings,
    private readonly database: Database,
    private readonly submitters: Submitters,
    private readonly intake: Intake,
    private readonly log: Log,
  ) {
    this.root = settings.values.CLER_HUB ?? '';
  }

  get exists(): boolean {
    return this.root !== '';
  }

  deliver(carrierId: string, name: string, bytes: Bytes): Promise<void> {
    return writeDurably(join(this.root, carrierId, 'outbox', name), bytes, GROUP_MAY_READ);
  }

  /** Takes in every file that has finished arriving. */
  async collect(): Promise<void> {
    if (!this.exists) return;
    for (const { id, side } of await this.submitters.active()) {
      if (side === 'carrier')
        await this.collectFrom(id).catch((error: unknown) =>
          this.log.error(`The inbox of ${id} cannot be read`, error),
        );
    }
  }

  private async collectFrom(carrierId: string): Promise<void> {
    const inbox = join(this.root, carrierId, 'inbox');
    await mkdir(inbox, { recursive: true });
    if ((await readdir(inbox)).length === 0) return;
    const caller = new Caller({ name: 'the hub', role: 'carrier', org: carrierId, readOnly: false, accountId: null });
    await this.database.transaction(async () => {
      if (!(await this.database.tryLock(`inbox of ${carrierId}`))) return;
      for (const file of await filesIn(inbox)) {
        // A later file must not overtake one that is still arriving.
        if (!(await hasArrived(file))) return;
        await this.database.apart(() =>
          this.intake.receive(caller, { name: file.path, bytes: createReadStream(file.path), channel: 'hub' }),
        );
        await rm(file.path);
      }
    });
  }
}

interface InboxFile {
  path: string;
  size: number;
  changedAt: number;
}

/** Plain files only, oldest first: a link could point anywhere on this machine. */
async function filesIn(inbox: string): Promise<InboxFile[]> {
  const files: InboxFile[] = [];
  for (const name of (await readdir(inbox)).sort()) {
    const path = join(inbox, name);
    const entry = STILL_ARRIVING.test(name) ? null : await lstat(path).catch(() => null);
    if (entry?.isFile()) files.push({ path, size: entry.size, changedAt: entry.ctimeMs });
  }
  return files.sort((a, b) => a.changedAt - b.changedAt);
}

/** A transfer can stall for a while, so a file that does not plainly end in its footer is given much longer. */
async function hasArrived({ path, size, changedAt }: InboxFile): Promise<boolean> {
  const end = await buffer(createReadStream(path, { start: Math.max(size - 1024, 0), end: size }));
  return (
    Date.now() - changedAt >= (FOOTER_AT_END.test(end.toString('latin1')) ? QUIET_MS.withFooter : QUIET_MS.without)
  );
}
