import { Refusal } from '@cler/fehb';
import { KeyRecord, sql, trusted, type Database } from '@cler/platform';
import type { FileStore } from '@cler/encryption';
import { MigrationExecutor, type DataSource } from 'typeorm';
import type { DumpReader } from '../dump/dump-reader';
import { identifier, readCatalog, type Table } from '../tables/catalog';
import { TableCopy } from '../tables/table-copy';
import type { BackupManifest } from './backup-file';
import { requireEmptyDatabase } from './restore-target';

/** Fills an empty database, in one transaction, at the backup's own migration level. */
export class BackupLoading {
  /** Tables in the backup that no migration makes, such as an operator's own. */
  readonly leftOut: string[] = [];

  constructor(
    private readonly source: DataSource,
    private readonly database: Database,
    private readonly files: FileStore,
  ) {}

  load(manifest: BackupManifest, reader: DumpReader): Promise<void> {
    return this.database.transaction(async () => {
      // A server that starts meanwhile waits here, and does not take the database for a new one.
      await this.database.lock('migrations');
      await requireEmptyDatabase(this.database);
      await this.migrateTo(manifest.migrations);
      const catalog = await readCatalog(this.database);
      await this.withoutRules(catalog, () => this.fill(catalog, reader));
      for (const { name, value } of manifest.sequences)
        await this.database.run(sql`SELECT setval(to_regclass(quote_ident(${name})), ${value})`);
    });
  }

  private async migrateTo(names: string[]): Promise<void> {
    // Any repository leads to the open transaction, which the migrations are to join.
    const executor = new MigrationExecutor(this.source, this.database.repository(KeyRecord).queryRunner);
    const known = await executor.getPendingMigrations();
    for (const name of names) {
      const migration = known.find((candidate) => candidate.name === name);
      if (!migration) throw new Refusal('conflict', 'A later release of CLER made this backup. Install that release.');
      await executor.executeMigration(migration);
    }
  }

  private async fill(catalog: Table[], reader: DumpReader): Promise<void> {
    // The migrations bring starting rows, which the backup holds as they have become.
    for (const { name } of catalog) await this.database.run(sql`TRUNCATE ${identifier(name)}`);
    // Release 0.1.0 made this table's partitions as it ran. One will do, since a migration drops it.
    if (catalog.some(({ name }) => name === 'enrollment_record'))
      await this.database.run(sql`CREATE TABLE enrollment_record_restored PARTITION OF enrollment_record DEFAULT`);
    const copy = new TableCopy(this.database);
    for await (const { heading, content } of reader.pieces()) {
      if (heading.kind === 'file') await this.files.write(heading.name, content);
      else if (catalog.some(({ name }) => name === heading.table)) await copy.load(heading, content, catalog);
      else this.leftOut.push(heading.table);
    }
  }

  /** Triggers would count the discrepancies a second time. Foreign keys are checked at the end, all rows at once. */
  private async withoutRules(catalog: Table[], work: () => Promise<void>): Promise<void> {
    const rules = await this.database.rows<{ lift: string; restore: string }>(sql`
      WITH own AS (SELECT oid FROM pg_class WHERE oid = ANY(${catalog.map(({ name }) => name)}::regclass[]))
      SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
        format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS restore
      FROM pg_constraint WHERE contype = 'f' AND conrelid IN (TABLE own)
      UNION ALL
      SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
        format('ALTER TABLE %s ENABLE TRIGGER %I', tgrelid::regclass, tgname)
      FROM pg_trigger WHERE NOT tgisinternal AND tgrelid IN (TABLE own)`);
    for (const { lift } of rules) await this.database.run(trusted(lift));
    await work();
    for (const { restore } of rules) await this.database.run(trusted(restore));
  }
}
