import { sql, trusted, type Database } from '@cler/platform';
import { PEOPLE } from './busy-quarter';

/** Every table's rows as text, by table: the queue's too, and the samples of values that PostgreSQL plans by. */
export async function dumpOf(database: Database): Promise<Map<string, string>> {
  const tables = await database.column<string>(
    sql`SELECT format('%I.%I', schemaname, tablename) FROM pg_tables WHERE schemaname IN ('public', 'bullmq')`,
  );
  const dump = new Map<string, string>();
  for (const table of [...tables, 'pg_stats']) {
    const rows = await database.column<string>(trusted(`SELECT t::text FROM ${table} t`));
    dump.set(table.replace('public.', ''), rows.join('\n'));
  }
  return dump;
}

/** Where a dump shows a name of the busy quarter's enrollees: in either case, or in the hex of a column of bytes. */
export function namesIn(dump: Map<string, string>): string[] {
  const names = Object.values(PEOPLE).flatMap(({ firstName, lastName }) => [firstName, lastName]);
  const forms = names.flatMap((name) => [name, Buffer.from(name).toString('hex').toUpperCase()]);
  return [...dump].flatMap(([table, text]) => {
    const inCapitals = text.toUpperCase();
    return forms.filter((form) => inCapitals.includes(form)).map((form) => `${form} in ${table}`);
  });
}
