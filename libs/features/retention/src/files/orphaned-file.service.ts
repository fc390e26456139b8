import { Database, Log, sql } from '@cler/platform';
import { FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { unlessBusy } from '../retention-lock';
import { readCatalog } from '../tables/catalog';
import { isOwnName, isOwnUnfinished, runOf } from './file-kinds';
import { derivedFiles, keptScans, namedFiles } from './named-files';
import { keepWatch } from './store-watch';

const DAY_MS = 24 * 3_600_000;

/** What crashes leave in the file store. */
@Injectable()
export class OrphanedFileService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly log: Log,
  ) {}

  sweep(): Promise<void> {
    return unlessBusy(this.database, async () => {
      const { since, until } = await keepWatch(this.database, this.files);
      const isNeeded = await this.neededFiles();
      for await (const { name, writtenAt } of this.files.storage.list()) {
        if (until - writtenAt.getTime() < DAY_MS) continue;
        const isOrphan = writtenAt.getTime() > since && isOwnName(name) && !isNeeded(name);
        if (!isOwnUnfinished(name) && !(isOrphan && (await this.files.keyIdOf(name)) === this.files.keyring.currentId))
          continue;
        await this.files.remove(name);
        this.log.info('Leftover file removed', { name });
      }
    });
  }

  private async neededFiles(): Promise<(name: string) => boolean> {
    const named = new Set([
      ...(await namedFiles(this.database, await readCatalog(this.database))),
      ...(await derivedFiles(this.database)),
      ...(await keptScans(this.database, sql`status NOT IN ('rejected', 'superseded')`)),
    ]);
    const liveRuns = await this.database.column<number | null>(
      sql`SELECT id FROM run WHERE status IN ('queued', 'running')`,
    );
    return (name) => named.has(name) || liveRuns.includes(runOf(name));
  }
}
