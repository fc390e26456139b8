import type { Quarter } from '@cler/fehb';
import { sql, type Database, type Sql } from '@cler/platform';
import { scanNameOf } from '@cler/record-index';
import { formatsOf, storedNameOf } from '@cler/responses';
import { derivedFilesOf, type StoredFile } from '@cler/transmissions';
import { hasColumn, identifier, type Table } from '../tables/catalog';

/** The stored files that the rows of these tables name, or only one quarter's rows. */
export async function namedFiles(database: Database, tables: Table[], quarter?: Quarter): Promise<string[]> {
  const among = quarter ? sql`quarter = ${quarter}` : sql`TRUE`;
  const names: string[][] = [];
  for (const { name } of tables.filter((table) => hasColumn(table, 'stored_as'))) {
    names.push(
      await database.column(sql`SELECT stored_as FROM ${identifier(name)} WHERE stored_as IS NOT NULL AND ${among}`),
    );
  }
  const corrective = await database.rows<{ id: number; actions: number }>(
    sql`SELECT id, actions FROM corrective_file WHERE ${among}`,
  );
  return [
    ...names.flat(),
    ...corrective.flatMap((file) => formatsOf(file).map((format) => storedNameOf(file, format))),
  ];
}

/** The names of the files made from rosters and 834s. One that was rejected may have none under these names. */
export async function derivedFiles(database: Database, quarter?: Quarter): Promise<string[]> {
  const files = await database.rows<StoredFile>(sql`
    SELECT stored_as, is_roster, kind FROM transmission WHERE ${quarter ? sql`quarter = ${quarter}` : sql`TRUE`}`);
  return files.flatMap(derivedFilesOf);
}

/** The names that the kept scans of some transmissions have, where they have one. */
export async function keptScans(database: Database, among: Sql): Promise<string[]> {
  return (await database.column<string>(sql`SELECT stored_as FROM transmission WHERE ${among}`)).map(scanNameOf);
}
