import { sql, type Database } from '@cler/platform';

// Processes of two releases must take the same lock, so its name never changes.
const RETENTION_LOCK = 'custody of the stored files';

/**
 * Archives, restores, backups and sweeps take turns, so that none removes a file which another counts on. The lock has
 * a transaction of its own, which leaves `work` free to commit several.
 */
export function inTurn<T>(database: Database, work: () => Promise<T>): Promise<T> {
  return holding(database, async () => {
    await database.lock(RETENTION_LOCK);
    return database.outsideTransaction(work);
  });
}

/** For scheduled tasks, which will run again. */
export function unlessBusy(database: Database, work: () => Promise<unknown>): Promise<void> {
  return holding(database, async () => {
    if (await database.tryLock(RETENTION_LOCK)) await database.outsideTransaction(work);
  });
}

function holding<T>(database: Database, work: () => Promise<T>): Promise<T> {
  return database.transaction(async () => {
    await database.run(sql`SET LOCAL idle_in_transaction_session_timeout = 0`);
    return work();
  });
}
