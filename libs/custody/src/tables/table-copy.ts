import { Refusal } from '@cler/fehb';
import { trusted, type Database } from '@cler/platform';
import { tableOf, type Shelf, type Shelves } from '@cler/transmissions';
import type { Bytes } from '@cler/vault';
import { escapeIdentifier } from 'pg';
import type { Piece, TableHeading } from '../parcel/parcel';
import { namesOf, type Column, type Table } from './catalog';

/** Moves rows between tables and parcels, within the caller's transaction. */
export class TableCopy {
  constructor(
    private readonly database: Database,
    private readonly shelves: Shelves,
  ) {}

  rowsOf({ name, columns }: Table, condition = 'TRUE'): Piece {
    return { heading: { kind: 'table', table: name, columns }, content: this.read(name, columns, condition) };
  }

  shelfOf({ name, columns }: Table, shelf: Shelf): Piece {
    return { heading: { kind: 'table', table: name, columns, shelf }, content: this.read(tableOf(shelf), columns) };
  }

  read(table: string, columns: Column[], condition = 'TRUE'): AsyncGenerator<Buffer> {
    return this.database.copyOut(
      `COPY (SELECT ${namesOf(columns)} FROM ${escapeIdentifier(table)} WHERE ${condition}) TO STDOUT (FORMAT binary)`,
    );
  }

  write(table: string, columns: Column[], rows: Bytes): Promise<void> {
    return this.database.copyIn(
      `COPY ${escapeIdentifier(table)} (${namesOf(columns)}) FROM STDIN (FORMAT binary)`,
      rows,
    );
  }

  /** Columns that the table has gained since take their defaults, and those whose type has changed are cast. */
  async load({ table: name, columns, shelf }: TableHeading, rows: Bytes, catalog: Table[]): Promise<void> {
    const table = catalog.find((candidate) => candidate.name === name);
    const types = new Map(table?.columns.map((column) => [column.name, column.type]));
    const lost = columns.find((column) => !types.has(column.name));
    if (lost)
      throw new Refusal(
        'conflict',
        `The database has no column ${name}.${lost.name} to restore to. Nothing was changed.`,
      );
    const isAlike = columns.every((column) => types.get(column.name) === column.type);
    const fill = (target: string): Promise<void> =>
      isAlike ? this.write(target, columns, rows) : this.writeWithCasts(target, columns, rows);
    await (shelf ? this.shelves.build(shelf, fill) : fill(name));
  }

  private async writeWithCasts(table: string, columns: Column[], rows: Bytes): Promise<void> {
    const definitions = columns.map(({ name, type }) => `${escapeIdentifier(name)} ${type}`);
    await this.database.run(trusted(`CREATE TEMPORARY TABLE as_stored (${definitions.join(', ')})`));
    await this.write('as_stored', columns, rows);
    await this.database.run(trusted(`INSERT INTO ${escapeIdentifier(table)} (${namesOf(columns)}) TABLE as_stored`));
    await this.database.run(trusted('DROP TABLE as_stored'));
  }
}
