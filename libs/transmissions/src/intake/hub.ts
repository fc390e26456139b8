import { createReadStream } from 'node:fs';
import { lstat, mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Caller } from '@cler/access';
import { Submitters } from '@cler/directory';
import { Clock, Database, Log, Settings } from '@cler/platform';
import { writeDurably, type Bytes } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import { Intake } from './intake';

const STILL_ARRIVING = /^\.|\.(part|partial|filepart|tmp|temp|crdownload)$/i;
const FOOTER_AT_END = /FC.{8}\d{13}.\d{9}\W*$/i;
const QUIET_MS = { withFooter: 3000, without: 5 * 60_000 };
const CLAIMED = '.taken';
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
    private readonly clock: Clock,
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
    for (const id of await this.carriers())
      await this.collectFrom(id).catch((error: unknown) => this.log.error(`The inbox of ${id} cannot be read`, error));
  }

  /** Returns false while a file that came before that instant may yet prove to be whole. */
  async collectAllFrom(instant: Date): Promise<boolean> {
    await this.database.apart(() => this.collect());
    const files = await Promise.all((await this.carriers()).map((id) => filesIn(this.inboxOf(id)).catch(() => [])));
    return !files.flat().some((file) => ageOf(file) < 2 * QUIET_MS.without && this.arrivalOf(file) < instant);
  }

  private async carriers(): Promise<string[]> {
    const submitters = this.exists ? await this.submitters.active() : [];
    return submitters.flatMap(({ id, side }) => (side === 'carrier' ? id : []));
  }

  private inboxOf(carrierId: string): string {
    return join(this.root, carrierId, 'inbox');
  }

  /** A file is received when its last byte comes, however long it then waits to be collected. */
  private arrivalOf(file: InboxFile): Date {
    return new Date(this.clock.now().getTime() - ageOf(file));
  }

  private async collectFrom(carrierId: string): Promise<void> {
    const inbox = this.inboxOf(carrierId);
    await mkdir(inbox, { recursive: true });
    if ((await readdir(inbox)).length === 0) return;
    const caller = new Caller({ name: 'the hub', role: 'carrier', org: carrierId, readOnly: false, accountId: null });
    await this.database.transaction(async () => {
      if (!(await this.database.tryLock(`inbox of ${carrierId}`))) return;
      for (const file of await filesIn(inbox)) {
        // A later file must not overtake one that is still arriving.
        if (!(await hasArrived(file))) return;
        // Renamed first, because a file that cannot be moved away would be received again and again.
        const name = isClaimed(file) ? file.path.slice(0, -CLAIMED.length) : file.path;
        await rename(file.path, name + CLAIMED);
        const incoming = { name, bytes: createReadStream(name + CLAIMED), arrivedAt: this.arrivalOf(file) };
        await this.database.apart(() => this.intake.receive(caller, { ...incoming, channel: 'hub' }));
        await rm(name + CLAIMED);
      }
    });
  }
}

interface InboxFile {
  path: string;
  size: number;
  changedAt: number;
}

const ageOf = ({ changedAt }: InboxFile): number => Date.now() - changedAt;
const isClaimed = ({ path }: InboxFile): boolean => path.endsWith(CLAIMED);

/** Plain files only, oldest first: a link could point anywhere on this machine. */
async function filesIn(inbox: string): Promise<InboxFile[]> {
  const files: InboxFile[] = [];
  for (const name of (await readdir(inbox)).sort()) {
    const path = join(inbox, name);
    const entry = STILL_ARRIVING.test(name) ? null : await lstat(path).catch(() => null);
    if (entry?.isFile()) files.push({ path, size: entry.size, changedAt: entry.ctimeMs });
  }
  return files.sort((a, b) => Number(isClaimed(b)) - Number(isClaimed(a)) || a.changedAt - b.changedAt);
}

/** A transfer can stall for a while, so a file that does not plainly end in its footer is given much longer. */
async function hasArrived(file: InboxFile): Promise<boolean> {
  if (isClaimed(file)) return true;
  const end = await buffer(createReadStream(file.path, { start: Math.max(file.size - 1024, 0), end: file.size }));
  return ageOf(file) >= (FOOTER_AT_END.test(end.toString('latin1')) ? QUIET_MS.withFooter : QUIET_MS.without);
}
