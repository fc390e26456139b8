import { joinSql, sql, trusted, type Database, type Sql } from '@cler/platform';
import { Rekeyer, type Keyring } from '@cler/encryption';
import { identifier, type Column, type Table } from '../tables/catalog';
import { protectionOf, rekeyingOf } from './protected-columns';

const PAGES_AT_ONCE = 250;

/** Moves tables to the current key. Every value names its key, so a second attempt needs no record of the first. */
export class TableRotation {
  private readonly rekeyer: Rekeyer;

  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
  ) {
    this.rekeyer = new Rekeyer(keyring);
  }

  get damaged(): number {
    return this.rekeyer.damaged;
  }

  async rotate(table: Table): Promise<void> {
    const columns = table.columns.filter(protectionOf);
    for (const pages of await this.pagesOf(table.name)) await this.rotatePages(table.name, columns, pages);
  }

  private async rotatePages(table: string, columns: Column[], pages: string): Promise<void> {
    const names = joinSql(columns.map(({ name }) => identifier(name)));
    const numbered = columns.map(({ name }, index) => sql`${identifier(name)} AS ${identifier(String(index))}`);
    await this.database.transaction(async () => {
      const rows = await this.database.rows<{ place: string } & Record<number, Buffer | null>>(sql`
        SELECT ctid::text AS place, ${joinSql(numbered)} FROM ${identifier(table)}
        WHERE ${trusted(pages)} AND (${this.isUnderFormerKey(columns)}) FOR UPDATE`);
      if (rows.length === 0) return;
      const arrays = rekeyingOf(columns, this.rekeyer).map((rekey, index) => {
        const values = rows.map((row) => row[index] ?? null);
        for (const value of values) if (value) rekey?.(value);
        return sql`${values}::bytea[]`;
      });
      await this.database.run(sql`
        UPDATE ${identifier(table)} t SET ${joinSql(columns.map(({ name }) => sql`${identifier(name)} = moved.${identifier(name)}`))}
        FROM unnest(${rows.map(({ place }) => place)}::tid[], ${joinSql(arrays)}) moved (place, ${names})
        WHERE t.ctid = moved.place`);
    });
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
