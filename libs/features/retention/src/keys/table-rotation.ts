import { buffer } from 'node:stream/consumers';
import { joinSql, sql, trusted, type Database, type Sql } from '@cler/platform';
import { Shelves, tableOf, type Shelf } from '@cler/transmissions';
import { Rekeyer, type Keyring } from '@cler/encryption';
import { editRows } from '../tables/binary-rows';
import { identifier, SHELVED, type Column, type Table } from '../tables/catalog';
import { TableCopy } from '../tables/table-copy';
import { protectionOf, rekeyingOf } from './protected-columns';

const PAGES_AT_ONCE = 250;

/** Moves tables to the current key. Every value names its key, so a second attempt needs no record of the first. */
export class TableRotation {
  private readonly rekeyer: Rekeyer;
  private readonly shelves: Shelves;
  private readonly copy: TableCopy;

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {
    this.rekeyer = new Rekeyer(keyring);
    this.shelves = new Shelves(database);
    this.copy = new TableCopy(database, this.shelves);
  }

  get damaged(): number {
    return this.rekeyer.damaged;
  }

  async rotate(table: Table): Promise<void> {
    if (table.name === SHELVED) {
      for (const shelf of await this.shelves.all()) await this.rotateShelf(table.columns, shelf);
    } else {
      const columns = table.columns.filter(protectionOf);
      for (const pages of await this.pagesOf(table.name)) await this.rotatePages(table.name, columns, pages);
    }
  }

  private async rotatePages(table: string, columns: Column[], pages: string): Promise<void> {
    const names = joinSql(columns.map(({ name }) => identifier(name)));
    await this.database.transaction(async () => {
      const rows = await this.database.rows<{ place: string; values: (Buffer | null)[] }>(sql`
        SELECT ctid::text AS place, ARRAY[${names}] AS values FROM ${identifier(table)}
        WHERE ${trusted(pages)} AND (${this.isUnderFormerKey(columns)}) FOR UPDATE`);
      if (rows.length === 0) return;
      const arrays = rekeyingOf(columns, this.rekeyer).map((rekey, index) => {
        const values = rows.map((row) => row.values[index] ?? null);
        for (const value of values) if (value) rekey?.(value);
        return sql`${values}::bytea[]`;
      });
      await this.database.run(sql`
        UPDATE ${identifier(table)} t SET ${joinSql(columns.map(({ name }) => sql`${identifier(name)} = moved.${identifier(name)}`))}
        FROM unnest(${rows.map(({ place }) => place)}::tid[], ${joinSql(arrays)}) moved (place, ${names})
        WHERE t.ctid = moved.place`);
    });
  }

  /** Writing a shelf anew and indexing it afterward is many times faster than updating its rows. */
  private async rotateShelf(columns: Column[], shelf: Shelf): Promise<void> {
    const isDue = await this.database.value<boolean>(sql`
      SELECT EXISTS (SELECT FROM ${identifier(tableOf(shelf))} WHERE ${this.isUnderFormerKey(columns.filter(protectionOf))})`);
    if (!isDue) return;
    await this.database.transaction(() =>
      this.shelves.rebuild(shelf, async (table, former) => {
        for (const pages of await this.pagesOf(former)) {
          const rows = await buffer(this.copy.read(former, columns, pages));
          await this.copy.write(table, columns, editRows([rows], rekeyingOf(columns, this.rekeyer)));
        }
      }),
    );
  }

  private isUnderFormerKey(columns: Column[]): Sql {
    const current = Buffer.of(this.keyring.currentId);
    return joinSql(
      columns.map(({ name }) => sql`substr(${identifier(name)}, 1, 1) <> ${current}`),
      ' OR ',
    );
  }

  /** Conditions that cut a table into batches by where its rows lie, which needs no primary key and no sorting. */
  private async pagesOf(table: string): Promise<string[]> {
    const pages = await this.database.value<number>(
      sql`SELECT pg_relation_size(quote_ident(${table})) / current_setting('block_size')::integer`,
    );
    return Array.from(
      { length: Math.ceil(pages / PAGES_AT_ONCE) },
      (_, batch) => `ctid >= '(${batch * PAGES_AT_ONCE},0)' AND ctid < '(${(batch + 1) * PAGES_AT_ONCE},0)'`,
    );
  }
}
