import { sql, trusted, type Database, type Sql } from '@cler/platform';
import { escapeIdentifier } from 'pg';

export interface Column {
  name: string;
  type: string;
}

export interface Table {
  name: string;
  columns: Column[];
  /** The other tables that its foreign keys name. */
  parents: string[];
}

export const identifier = (name: string): Sql => trusted(escapeIdentifier(name));
export const namesOf = (columns: Column[]): string => columns.map(({ name }) => escapeIdentifier(name)).join(', ');
export const hasColumn = ({ columns }: Table, name: string): boolean => columns.some((column) => column.name === name);

/** CLER's tables as they are now, each after its parents. The queue's are in a schema of their own. */
export async function readCatalog(database: Database): Promise<Table[]> {
  const tables = await database.rows<Table>(sql`
    SELECT relname AS name,
      (SELECT coalesce(json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) ORDER BY attnum), '[]')
        FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns,
      ARRAY(SELECT parent.relname::text FROM pg_constraint JOIN pg_class parent ON parent.oid = confrelid
        WHERE conrelid = t.oid AND confrelid <> t.oid) AS parents
    FROM pg_class t JOIN pg_namespace n ON n.oid = relnamespace
    WHERE nspname = current_schema() AND relkind IN ('r', 'p') AND NOT relispartition AND relname <> 'migrations'
    ORDER BY relname`);
  const [seen, ordered] = [new Set<Table>(), [] as Table[]];
  const place = (table: Table): void => {
    if (seen.has(table)) return;
    seen.add(table);
    tables.filter(({ name }) => table.parents.includes(name)).forEach(place);
    ordered.push(table);
  };
  tables.forEach(place);
  return ordered;
}

export function appliedMigrations(database: Database): Promise<string[]> {
  return database.column(sql`SELECT name FROM migrations ORDER BY id`);
}
