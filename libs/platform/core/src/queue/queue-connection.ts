import { Refusal } from '@cler/fehb';
import { createPostgresBackend, runMigrations, type BackendFactory, type QueueBaseOptions } from 'bullmq';
import { Redis } from 'ioredis';
import { Pool } from 'pg';
import { PostgresClient } from '../database/postgres-client';
import { requireSessionMode } from '../database/session-mode';
import { describeError } from '../log.service';
import type { Settings } from '../settings/settings';

// Each of a worker's queues keeps one connection to listen on.
const POOL_SIZE = 14;
// A job that a crash loses is queued again from the database, so no commit here need wait for the disk.
const SESSION_SETTINGS = 'SET search_path = bullmq; SET synchronous_commit = off';

// After a switch-over, an open connection leads to a replica or to nothing. A new one finds the new primary.
const REDIS_RECOVERY = {
  reconnectOnError: ({ message }: Error) => /\b(READONLY|MASTERDOWN|UNBLOCKED)\b/.test(message),
  // Well over the five seconds for which a worker blocks.
  socketTimeout: 20_000,
};

/** Where the queue lives: on Redis where there is one, and otherwise on PostgreSQL. */
export class QueueConnection {
  private constructor(
    readonly options: QueueBaseOptions & { prefix?: string },
    /** Undefined for Redis, which is BullMQ's own. */
    readonly backend?: BackendFactory,
    readonly pool?: Pool,
  ) {}

  static async open({ values: { REDIS_URL, DATABASE_URL, CLER_QUEUE_PREFIX } }: Settings): Promise<QueueConnection> {
    if (REDIS_URL)
      return new QueueConnection({ connection: { url: REDIS_URL, ...REDIS_RECOVERY }, prefix: CLER_QUEUE_PREFIX });
    await requireSessionMode(DATABASE_URL);
    const pool = new Pool({
      connectionString: DATABASE_URL,
      // Not as start-up options, which poolers refuse or drop, and which `?options=` in the URL replaces.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, though its type says void
      onConnect: (client) => client.query(SESSION_SETTINGS),
      max: POOL_SIZE,
      keepAlive: true,
      allowExitOnIdle: true,
      Client: PostgresClient,
    });
    // Every queue and worker adds a listener, and reports the errors.
    pool.setMaxListeners(0).on('error', () => undefined);
    const client = await pool.connect();
    await runMigrations(client).finally(() => client.release());
    // BullMQ types each back end's connection apart, though its classes take either at run time.
    return new QueueConnection({ connection: pool }, createPostgresBackend as never, pool);
  }
}

/** BullMQ would wait for an unreachable or read-only Redis for ever, which at start-up hides a wrong setting. */
export async function requireRedis({ values: { REDIS_URL, CLER_QUEUE_PREFIX } }: Settings): Promise<void> {
  if (!REDIS_URL) return;
  let failure: unknown;
  const redis = new Redis(REDIS_URL, {
    socketTimeout: REDIS_RECOVERY.socketTimeout,
    lazyConnect: true,
    retryStrategy: () => null,
  }).on('error', (error) => (failure ??= error));
  try {
    await redis.connect();
    await redis.del(`${CLER_QUEUE_PREFIX}:write-check`);
  } catch (error) {
    throw new Refusal('invalid', `Redis cannot be reached (${describeError(failure ?? error)}). Check REDIS_URL.`);
  } finally {
    redis.disconnect();
  }
}
