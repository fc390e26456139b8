import { Refusal } from '@cler/fehb';
import { createPostgresBackend, runMigrations, type BackendFactory, type QueueBaseOptions } from 'bullmq';
import { Redis } from 'ioredis';
import { Pool } from 'pg';
import { PostgresClient } from '../database/postgres-client';
import { describeError } from '../log';
import type { Settings } from '../settings/settings';

// Each of a worker's queues keeps one connection to listen on.
const POOL_SIZE = 12;

/** Where the queue lives: on Redis where there is one, and otherwise on PostgreSQL. */
export class QueueConnection {
  private constructor(
    readonly options: QueueBaseOptions & { prefix?: string },
    /** Undefined for Redis, which is BullMQ's own. */
    readonly backend?: BackendFactory,
    readonly pool?: Pool,
  ) {}

  static async open({ values: { REDIS_URL, DATABASE_URL, CLER_QUEUE_PREFIX } }: Settings): Promise<QueueConnection> {
    if (REDIS_URL) return new QueueConnection({ connection: { url: REDIS_URL }, prefix: CLER_QUEUE_PREFIX });
    const pool = new Pool({
      connectionString: DATABASE_URL,
      // A job that a crash loses is queued again from the database, so no commit here need wait for the disk.
      options: '-c search_path=bullmq -c synchronous_commit=off',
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

/** BullMQ would wait for an unreachable Redis for ever, which at start-up hides a wrong setting. */
export async function requireRedis({ values: { REDIS_URL } }: Settings): Promise<void> {
  if (!REDIS_URL) return;
  let failure: unknown;
  const redis = new Redis(REDIS_URL, { lazyConnect: true, retryStrategy: () => null }).on(
    'error',
    (error) => (failure ??= error),
  );
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    throw new Refusal('invalid', `Redis cannot be reached (${describeError(failure ?? error)}). Check REDIS_URL.`);
  } finally {
    redis.disconnect();
  }
}
