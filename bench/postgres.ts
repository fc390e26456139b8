import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';

export async function onPostgres<T>(url: string, work: (client: Client) => Promise<T>): Promise<T> {
  const client = new Client(url);
  await client.connect();
  return work(client).finally(() => client.end());
}

/** Waits until the worker has merged each quarter's index, and spares it the wait for a quiet time. */
export function untilMerged(url: string): Promise<void> {
  return onPostgres(url, async (client) => {
    await client.query(
      `UPDATE transmission SET active_at = now() - interval '1 hour' WHERE active_at > now() - interval '1 hour'`,
    );
    while ((await client.query('SELECT FROM index_segment GROUP BY quarter, kind HAVING count(*) > 1')).rowCount)
      await sleep(100);
  });
}

/** The clock starts days into the quarter, so the service first mails every submitter a reminder. */
export function untilReminded(url: string): Promise<void> {
  return onPostgres(url, async (client) => {
    while (!(await client.query(`SELECT FROM mail HAVING bool_and(status = 'sent')`)).rowCount) await sleep(100);
  });
}

/** Does now what PostgreSQL would otherwise do during a measurement. */
export function vacuum(url: string): Promise<void> {
  return onPostgres(url, async (client) => {
    for (const statement of ['VACUUM ANALYZE', 'CHECKPOINT']) await client.query(statement);
  });
}

/** What CLER's tables take on disk, with their indexes and their dead space, the largest first. */
export function tableSizes(url: string): Promise<{ name: string; bytes: number }[]> {
  return onPostgres(url, async (client) => {
    const { rows } = await client.query<{ name: string; bytes: number }>(`
      SELECT relname AS name, pg_total_relation_size(oid)::float AS bytes FROM pg_class
      WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace ORDER BY 2 DESC`);
    return rows;
  });
}
