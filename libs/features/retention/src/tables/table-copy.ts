import { Refusal } from '@cler/fehb';
import { trusted, type Database } from '@cler/platform';
import type { Bytes } from '@cler/encryption';
import { escapeIdentifier } from 'pg';
import type { Piece, TableHeading } from '../dump/dump';
import { namesOf, type Column, type Table } from './catalog';

/**
 * Columns that archives have and the database no longer has. The rows of such a table are loaded without them, and
 * stay whole in the temporary table `stored_NAME` until the statement here has run, after every table is loaded.
 */
const RETIRED: Record<string, { columns: string[]; upgrade?: string }> = {
  transmission: { columns: ['shelf'] },
  discrepancy: {
    columns: ['action_sent', 'name_key'],
    upgrade: `SELECT upgrade_answers(ARRAY(SELECT id FROM stored_discrepancy), ARRAY(SELECT id FROM stored_discrepancy WHERE action_sent))`,
  },
  finding: {
    columns: ['name_key', 'run_id'],
    upgrade: `UPDATE finding SET found = FALSE WHERE id IN (SELECT f.id FROM stored_finding f JOIN run ON run.id = run_id AND NOT published)`,
  },
};

/** Moves rows between tables and dumps, within the caller's transaction. */
export class TableCopy {
  private readonly upgrades: string[] = [];

  constructor(private readonly database: Database) {}

  rowsOf({ name, columns }: Table, condition = 'TRUE'): Piece {
    return { heading: { kind: 'table', table: name, columns }, content: this.read(name, columns, condition) };
  }

  private read(table: string, columns: Column[], condition = 'TRUE'): AsyncGenerator<Buffer> {
    return this.database.copyOut(
      `COPY (SELECT ${namesOf(columns)} FROM ${escapeIdentifier(table)} WHERE ${condition}) TO STDOUT (FORMAT binary)`,
    );
  }

  private write(table: string, columns: Column[], rows: Bytes): Promise<void> {
    return this.database.copyIn(
      `COPY ${escapeIdentifier(table)} (${namesOf(columns)}) FROM STDIN (FORMAT binary)`,
      rows,
    );
  }

  /** Columns that the table has gained since take their defaults, and those whose type has changed are cast. */
  async load({ table: name, columns }: TableHeading, rows: Bytes, catalog: Table[]): Promise<void> {
    const table = catalog.find((candidate) => candidate.name === name);
    const types = new Map(table?.columns.map((column) => [column.name, column.type]));
    const kept = columns.filter((column) => types.has(column.name));
    const lost = columns.find((column) => !types.has(column.name) && !RETIRED[name]?.columns.includes(column.name));
    if (lost)
      throw new Refusal(
        'conflict',
        `The database has no column ${name}.${lost.name} to restore to. Nothing was changed.`,
      );
    const isAlike = columns.every((column) => types.get(column.name) === column.type);
    await (isAlike ? this.write(name, columns, rows) : this.writeWithCasts(name, columns, kept, rows));
  }

  /** Call it once every table is loaded. */
  async upgrade(): Promise<void> {
    for (const statement of this.upgrades.splice(0)) await this.database.run(trusted(statement));
  }

  private async writeWithCasts(table: string, columns: Column[], kept: Column[], rows: Bytes): Promise<void> {
    const stored = escapeIdentifier(`stored_${table}`);
    const definitions = columns.map(({ name, type }) => `${escapeIdentifier(name)} ${type}`);
    await this.database.run(trusted(`CREATE TEMPORARY TABLE ${stored} (${definitions.join(', ')}) ON COMMIT DROP`));
    await this.write(`stored_${table}`, columns, rows);
    await this.database.run(
      trusted(`INSERT INTO ${escapeIdentifier(table)} (${namesOf(kept)}) SELECT ${namesOf(kept)} FROM ${stored}`),
    );
    const upgrade = kept.length < columns.length && RETIRED[table]?.upgrade;
    if (upgrade) this.upgrades.push(upgrade);
    else await this.database.run(trusted(`DROP TABLE ${stored}`));
  }
}
