import { sql, type Database } from '@cler/platform';
import type { FileStore } from '@cler/encryption';

/** An empty file, of which only the time of writing counts. */
export const WATCH_MARK = 'watch';
const FACT = 'watch-of-files';
const LONGEST_GAP_MS = 6 * 3_600_000;

/** A time through which this database and this file store belonged together, in milliseconds on the store's clock. */
export interface Watch {
  since: number;
  until: number;
}

/**
 * That no row names a file proves nothing if the database is another one, or has been put back in time. So each round
 * writes a mark in the store and notes it in the database. The watch starts over when the two disagree, when rounds
 * were missed, or when PostgreSQL has been restarted or the table made anew, as any restore does.
 */
export async function keepWatch(database: Database, files: FileStore): Promise<Watch> {
  const incarnation = await database.value<string>(sql`
    SELECT concat_ws(' ', extract(epoch FROM pg_postmaster_start_time()), oid, pg_relation_filenode('installation_fact'))
    FROM pg_database WHERE datname = current_database()`);
  const last = await database.value<(Watch & { incarnation: string }) | undefined>(
    sql`SELECT value::json FROM installation_fact WHERE name = ${FACT}`,
  );
  const markedAt = async (): Promise<number> => (await files.storage.writtenAt(WATCH_MARK))?.getTime() ?? 0;
  const found = await markedAt();
  await files.write(WATCH_MARK, []);
  const until = await markedAt();
  const isUnbroken = last?.incarnation === incarnation && last.until === found && until - found < LONGEST_GAP_MS;
  const watch = { since: isUnbroken ? last.since : until, until };
  await database.run(sql`
    INSERT INTO installation_fact (name, value) VALUES (${FACT}, ${JSON.stringify({ ...watch, incarnation })})
    ON CONFLICT (name) DO UPDATE SET value = excluded.value`);
  return watch;
}
