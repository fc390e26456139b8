import { Refusal } from '@cler/fehb';
import { Database, DataUpgradeService, sql } from '@cler/platform';
import { DamagedFile, FileStore, Rekeyer } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { rekeyingOf } from '../keys/protected-columns';
import { DumpReader } from '../dump/dump-reader';
import { editRows } from '../tables/binary-rows';
import { readCatalog } from '../tables/catalog';
import { TableCopy } from '../tables/table-copy';
import type { Archive } from './archive.entity';
import type { ArchiveManifest } from './manifest';

/** Archives of release 0.1.0 have these. Their records are indexed again from the stored files. */
const DROPPED_TABLES = ['enrollment_record', 'record_block'];

@Injectable()
export class ArchiveReaderService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly upgrades: DataUpgradeService,
  ) {}

  verify(archive: Archive): Promise<void> {
    return this.read(archive, (reader) => reader.verify());
  }

  /** Puts everything back under the current key, within the caller's transaction. */
  async unpack(archive: Archive): Promise<void> {
    const catalog = await readCatalog(this.database);
    const copy = new TableCopy(this.database);
    const rekeyer = new Rekeyer(this.files.keyring);
    await this.read(archive, async (reader) => {
      for await (const { heading, content } of reader.pieces()) {
        if (heading.kind === 'file') await this.files.write(heading.name, content);
        else if (!DROPPED_TABLES.includes(heading.table))
          await copy.load(heading, editRows(content, rekeyingOf(heading.columns, rekeyer)), catalog);
      }
    });
    await copy.upgrade();
    await this.upgrades.run();
    // Without fresh statistics, the quarter's pages would be planned as for one that is empty.
    await this.database.run(sql`ANALYZE (SKIP_LOCKED) discrepancy, discrepancy_tally`);
  }

  private async read(
    { quarter, storedAs, checksum }: Archive,
    work: (reader: DumpReader) => Promise<unknown>,
  ): Promise<void> {
    const refusal = (fault: string): Refusal =>
      new Refusal('conflict', `The archive of ${quarter} ${fault}. Put a good copy in the file store as ${storedAs}.`);
    if (!(await this.files.has(storedAs))) throw refusal('is missing');
    try {
      await DumpReader.open(this.files.read(storedAs), async (manifest: ArchiveManifest, reader) => {
        if (manifest.storedAs !== storedAs) throw refusal('has been replaced by another file');
        await work(reader);
        if (reader.checksum !== checksum) throw new DamagedFile();
      });
    } catch (error) {
      throw error instanceof DamagedFile ? refusal('is damaged') : error;
    }
  }
}
