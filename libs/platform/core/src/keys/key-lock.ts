import { Client } from 'pg';
import type { Settings } from '../settings/settings';

/**
 * Every process that uses the current key shares this lock, and a rotation holds it alone. It lasts as long as a
 * connection of its own, so a killed process leaves nothing stale.
 */
export class KeyLock {
  private constructor(private readonly client: Client & { ref(): void; unref(): void }) {}

  /** Null where the lock is taken. `onLoss` is called if the connection breaks later. */
  static async take(settings: Settings, mode: 'shared' | 'alone', onLoss?: () => void): Promise<KeyLock | null> {
    const client = new Client({ connectionString: settings.values.DATABASE_URL, keepAlive: true });
    await client.on('error', () => undefined).connect();
    const lock = new KeyLock(client as KeyLock['client']);
    let isTaken = false;
    try {
      const { rows } = await client.query<{ taken: boolean }>(`
        SELECT set_config('idle_session_timeout', '0', FALSE),
          pg_try_advisory_lock${mode === 'shared' ? '_shared' : ''}(hashtextextended('use of the current key', 0)) AS taken`);
      isTaken = rows[0]?.taken === true;
    } finally {
      if (!isTaken) await client.end();
    }
    if (!isTaken) return null;
    if (onLoss) client.once('error', onLoss);
    // A start that fails halfway never releases the lock, and must still be able to exit.
    lock.client.unref();
    return lock;
  }

  async release(): Promise<void> {
    this.client.ref();
    await this.client.end();
  }
}
