import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@cler/fehb';
import { Client } from 'pg';
import { lock } from 'proper-lockfile';
import { Cluster } from './cluster';

const IN_USE = 1;
const SERVING = 2;

/**
 * A share in the data folder's PostgreSQL. The first process to need it starts it, and the last to leave stops it.
 * Shares are advisory locks in that PostgreSQL, so a killed process leaves nothing stale.
 */
export class EmbeddedPostgres {
  url = '';
  private readonly cluster: Cluster;
  private holder: Client | undefined;
  private closed = false;

  private constructor(
    private readonly folder: string,
    private readonly asServer: boolean,
  ) {
    this.cluster = new Cluster(join(folder, 'postgres'));
  }

  /** Only one process at a time may open a folder `asServer`. */
  static async open(folder: string, { asServer = false } = {}): Promise<EmbeddedPostgres> {
    await mkdir(folder, { recursive: true, mode: 0o700 }).catch(() => {
      throw new Refusal('invalid', `The data folder ${folder} cannot be made. Choose another with --data.`);
    });
    const postgres = new EmbeddedPostgres(folder, asServer);
    await postgres.join();
    return postgres;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.inTurn(async () => {
      const isLast = this.holder && (await tryLock(this.holder, IN_USE));
      await this.holder?.end();
      if (isLast) await this.cluster.stop();
    });
  }

  private join(): Promise<void> {
    return this.inTurn(async () => {
      if (this.closed) return;
      this.url = await this.cluster.start(this.url ? Number(new URL(this.url).port) : undefined);
      const holder = new Client(this.url).on('error', () => void this.rejoin(holder));
      await holder.connect();
      await holder.query('SELECT pg_advisory_lock_shared($1)', [IN_USE]);
      if (this.asServer && !(await tryLock(holder, SERVING))) {
        await holder.end();
        throw new Refusal(
          'conflict',
          `Another server is using ${this.folder}. Stop it, or choose another folder with --data.`,
        );
      }
      this.holder = holder;
    });
  }

  /** Brings PostgreSQL back, at the same address, after it has crashed or been stopped. */
  private async rejoin(lost: Client): Promise<void> {
    if (this.holder !== lost) return;
    this.holder = undefined;
    while (
      !this.closed &&
      !(await this.join().then(
        () => true,
        () => false,
      ))
    )
      await sleep(1000);
  }

  private async inTurn(work: () => Promise<void>): Promise<void> {
    const release = await lock(this.folder, {
      lockfilePath: join(this.folder, 'postgres.lock'),
      stale: 5000,
      retries: { forever: true, factor: 1, minTimeout: 100 },
      // PostgreSQL's own pid file still keeps two servers out of one cluster.
      onCompromised: () => undefined,
    });
    await work().finally(() => release().catch(() => undefined));
  }
}

async function tryLock(client: Client, key: number): Promise<boolean> {
  const { rows } = await client.query<{ taken: boolean }>('SELECT pg_try_advisory_lock($1) AS taken', [key]);
  return rows[0]?.taken === true;
}
