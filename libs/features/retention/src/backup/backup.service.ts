import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import { AuditService, type Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { Database, describeError, keyRecords, sql, writeKeys } from '@cler/platform';
import { FileStore, isUnfinished, writeDurably } from '@cler/encryption';
import { isScanName } from '@cler/record-index';
import { Injectable } from '@nestjs/common';
import { inTurn } from '../retention-lock';
import { runOf } from '../files/file-kinds';
import { filePiece } from '../files/file-piece';
import { namedFiles } from '../files/named-files';
import { WATCH_MARK } from '../files/store-watch';
import type { Piece, Totals } from '../dump/dump';
import { DumpWriter } from '../dump/dump-writer';
import { appliedMigrations, readCatalog } from '../tables/catalog';
import { TableCopy } from '../tables/table-copy';
import { BackupFile, sealBackup, type BackupManifest } from './backup-file';

export interface BackupOutcome extends Totals {
  keyId: number;
  /** Files that rows name and the store does not hold, such as archives that are kept elsewhere. */
  absent: string[];
}

@Injectable()
export class BackupService {
  constructor(
    private readonly database: Database,
    private readonly files: FileStore,
    private readonly audit: AuditService,
  ) {}

  /** Writes the database as it is at one instant, with the stored files, and reads the result back. */
  async create(caller: Caller, path: string, { keysTo }: { keysTo?: string } = {}): Promise<BackupOutcome> {
    const { keyring } = this.files;
    this.requireFree(keysTo ? [path, keysTo] : [path]);
    try {
      const snapshot = (): ReturnType<BackupService['write']> =>
        this.database.transaction(() => this.write(path), { snapshot: true });
      const { checksum, absent } = await inTurn(this.database, snapshot);
      const written = await BackupFile.open(path, keyring.keys, 'the keyring');
      const totals = await written.read((_, reader) => reader.verify());
      if (totals.checksum !== checksum) throw new Error('The backup did not read back as written');
      if (keysTo) await writeKeys(keysTo, keyring.keys);
      await this.audit.record(caller, 'backup.create', resolve(path), { ...totals, withKeys: Boolean(keysTo) });
      return { ...totals, keyId: keyring.currentId, absent };
    } catch (error) {
      await rm(path, { force: true }).catch(() => undefined);
      if (!('syscall' in Object(error))) throw error;
      throw new Refusal('invalid', `No backup was made (${describeError(error)}). Check the path and the free space.`);
    }
  }

  private requireFree(paths: string[]): void {
    if (new Set(paths.map((path) => resolve(path))).size < paths.length)
      throw new Refusal('invalid', 'The keys need a file of their own. Choose another name.');
    for (const path of paths) {
      if (existsSync(path)) throw new Refusal('conflict', `${path} exists. Name a new file.`);
      if (resolve(path).startsWith(resolve(this.files.access.location) + sep))
        throw new Refusal('invalid', `${path} is inside the file store. Choose a place outside it.`);
    }
  }

  private async write(path: string): Promise<{ checksum: string; absent: string[] }> {
    await this.database.run(sql`SET LOCAL idle_in_transaction_session_timeout = 0`);
    const manifest: BackupManifest = {
      kind: 'backup',
      createdAt: new Date().toISOString(),
      migrations: await appliedMigrations(this.database),
      keys: await keyRecords(this.database),
      sequences: await this.database.rows(sql`
        SELECT sequencename AS name, last_value AS value FROM pg_sequences
        WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename <> 'migrations_id_seq'`),
    };
    const catalog = await readCatalog(this.database);
    const copy = new TableCopy(this.database);
    const tables = catalog.map((table) => copy.rowsOf(table));
    const absent = new Set(await namedFiles(this.database, catalog));
    const dump = new DumpWriter(manifest, this.pieces(tables, absent));
    await writeDurably(path, sealBackup(this.files.keyring, dump.bytes()));
    return { checksum: dump.checksum, absent: [...absent] };
  }

  /** A file is stored before the row that names it, so a list made after the snapshot lacks none. */
  private async *pieces(tables: Piece[], absent: Set<string>): AsyncGenerator<Piece> {
    for await (const { name } of this.files.storage.list()) {
      const isScratch = name === WATCH_MARK || runOf(name) !== null || isScanName(name) || isUnfinished(name);
      if (isScratch || !(await this.isReadable(name))) continue;
      absent.delete(name);
      yield filePiece(this.files, name);
    }
    yield* tables;
  }

  /** False for a file that is not CLER's, or that has gone since the list was made, as that of a mere check does. */
  private async isReadable(name: string): Promise<boolean> {
    try {
      return (await this.files.keyIdOf(name)) !== null;
    } catch (error) {
      if (await this.files.has(name)) throw error;
      return false;
    }
  }
}
