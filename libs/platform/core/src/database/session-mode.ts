import { Refusal } from '@cler/fehb';
import { PostgresClient } from './postgres-client';

/** Refuses a pooler in transaction or statement mode, which shows by serving two open connections from one backend. */
export async function requireSessionMode(url: string | undefined): Promise<void> {
  const clients = [new PostgresClient(url), new PostgresClient(url)];
  const backends = new Set<number | undefined>();
  try {
    for (const client of clients) {
      await client.connect();
      backends.add((await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid')).rows[0]?.pid);
    }
  } finally {
    await Promise.all(clients.map((client) => client.end()));
  }
  if (backends.size < clients.length) {
    throw new Refusal(
      'invalid',
      'DATABASE_URL names a pooler that shares sessions between connections. Set its pool_mode to session.',
    );
  }
}
