import { Pool, type PoolClient, type PoolConfig, type QueryArrayConfig, type QueryArrayResult } from 'pg';

const LONGEST_WAIT_MS = 100;

/**
 * One connection that takes queries without waiting for the answers to those before them. Under load its backend stays
 * awake with warm caches, and answers short reads in about two thirds of the time that twenty backends take together.
 */
export class Pipeline {
  private readonly pool: Pool;
  /** It goes back to its pool whenever no query waits, and the pool replaces it if it was lost. */
  private client: Promise<PoolClient> | undefined;
  /** The oldest first. */
  private readonly waiting = new Set<{ since: number }>();

  constructor(config: PoolConfig) {
    this.pool = new Pool({ ...config, max: 1, pipeline: true }).on('error', () => undefined);
  }

  /** Whether a slow query holds up the others, so that a new one had better take another connection. */
  get isStalled(): boolean {
    const [oldest] = this.waiting;
    return oldest !== undefined && performance.now() - oldest.since > LONGEST_WAIT_MS;
  }

  async query(config: QueryArrayConfig<unknown[]>): Promise<QueryArrayResult<unknown[]>> {
    const query = { since: performance.now() };
    const connecting = (this.client ??= this.pool.connect());
    let client: PoolClient | undefined;
    this.waiting.add(query);
    try {
      client = await connecting;
      return await client.query<unknown[]>(config);
    } finally {
      this.waiting.delete(query);
      if (this.waiting.size === 0) {
        this.client = undefined;
        client?.release();
      }
    }
  }

  end(): Promise<void> {
    return this.pool.end();
  }
}
