import { randomUUID } from 'node:crypto';
import { Refusal, type Quarter } from '@cler/fehb';
import { Clock, Database, sql, trusted, type Sql } from '@cler/platform';
import { DamagedFile, FileStore } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { derivedFiles, namedFiles } from '../files/named-files';
import { filePiece } from '../files/file-piece';
import type { Totals } from '../dump/dump';
import { DumpReader } from '../dump/dump-reader';
import { DumpWriter } from '../dump/dump-writer';
import { appliedMigrations, identifier, readCatalog } from '../tables/catalog';
import { TableCopy } from '../tables/table-copy';
import type { ArchiveManifest } from './manifest';
import { quarterTables, type QuarterTable } from './quarter-tables';

/** Tells a set of rows from the same set after any change, since a row's xmin names the transaction that wrote it. */
export interface Census {
  count: number;
  versions: string;
}
export const censusOf = (rows: Sql): Sql =>
  sql`SELECT count(*), coalesce(sum(xmin::text::bigint), 0)::text AS versions FROM ${rows}`;

export interface WrittenArchive {
  manifest: ArchiveManifest;
  tables: (QuarterTable & { census: Census })[];
  totals: Totals & { bytes: number };
}

/** Copies a quarter, as it is at one instant, into an archive. It deletes nothing. */
@Injectable()
export class ArchiveWriterService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly clock: Clock,
  ) {}

  /** Resolves once the archive has been read back from the store and found whole. */
  async write(quarter: Quarter): Promise<WrittenArchive> {
    const storedAs = `archives/${quarter}-${randomUUID()}`;
    try {
      const { manifest, tables, checksum } = await this.database.transaction(() => this.pack(quarter, storedAs), {
        snapshot: true,
      });
      const totals = await this.readBack(storedAs);
      const rows = tables.reduce((sum, { census }) => sum + census.count, 0);
      if (totals.checksum !== checksum || totals.rows !== rows || totals.files !== manifest.files.length)
        throw new DamagedFile();
      return { manifest, tables, totals };
    } catch (error) {
      await this.files.remove(storedAs);
      if (!(error instanceof DamagedFile)) throw error;
      throw new Refusal(
        'conflict',
        `The archive of ${quarter} did not read back as written, so the quarter stays online. Check the file store.`,
      );
    }
  }

  private async pack(
    quarter: Quarter,
    storedAs: string,
  ): Promise<Omit<WrittenArchive, 'totals'> & { checksum: string }> {
    const tables: WrittenArchive['tables'] = [];
    for (const table of quarterTables(await readCatalog(this.database), quarter)) {
      const [census] = await this.database.rows<Census>(
        censusOf(sql`${identifier(table.name)} WHERE ${trusted(table.condition)}`),
      );
      if (census) tables.push({ ...table, census });
    }
    const manifest: ArchiveManifest = {
      ...{ kind: 'archive', quarter, storedAs, createdAt: this.clock.now().toISOString() },
      migrations: await appliedMigrations(this.database),
      tables: Object.fromEntries(tables.map(({ name, census }) => [name, census.count])),
      files: await this.filesOf(quarter, tables),
    };
    const copy = new TableCopy(this.database);
    const dump = new DumpWriter(manifest, [
      ...manifest.files.map((name) => filePiece(this.files, name)),
      ...tables.map((table) => copy.rowsOf(table, table.condition)),
    ]);
    await this.files.write(storedAs, dump.bytes());
    return { manifest, tables, checksum: dump.checksum };
  }

  private async filesOf(quarter: Quarter, tables: QuarterTable[]): Promise<string[]> {
    const names = await namedFiles(this.database, tables, quarter);
    for (const name of names) {
      if (await this.files.has(name)) continue;
      throw new Refusal(
        'conflict',
        `${quarter} stays online, because the file store lacks ${name}. Put that file back from a backup.`,
      );
    }
    for (const name of await derivedFiles(this.database, quarter)) if (await this.files.has(name)) names.push(name);
    return names;
  }

  private async readBack(storedAs: string): Promise<WrittenArchive['totals']> {
    let bytes = 0;
    const content = this.files.read(storedAs);
    async function* measured(): AsyncGenerator<Buffer> {
      for await (const chunk of content) {
        bytes += chunk.length;
        yield chunk;
      }
    }
    return { ...(await DumpReader.open(measured(), (_, reader) => reader.verify())), bytes };
  }
}
