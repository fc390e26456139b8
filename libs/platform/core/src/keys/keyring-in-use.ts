import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@cler/fehb';
import { Keyring, type Key } from '@cler/encryption';
import type { OnApplicationShutdown } from '@nestjs/common';
import type { Database } from '../database/database.service';
import { Log } from '../log.service';
import type { Settings } from '../settings/settings';
import { KeyLock } from './key-lock';
import { keyRecords } from './required-keys';

const RETRY_MS = 500;

/** A process's keyring. It keeps a rotation from starting, since tokens under two keys would never be equal. */
export class KeyringInUse extends Keyring implements OnApplicationShutdown {
  private lock: KeyLock | null = null;
  private isClosed = false;

  constructor(
    keys: readonly Key[],
    currentId: number,
    private readonly database: Database,
    private readonly settings: Settings,
  ) {
    super(keys, currentId);
  }

  async claim(): Promise<void> {
    this.lock = await KeyLock.take(this.settings, 'shared', () => void this.reclaim());
    if (!this.lock) throw new Refusal('conflict', '"cler keys rotate" is running. Start again when it has finished.');
    try {
      const inUse = (await keyRecords(this.database)).filter(({ status }) => status !== 'retired');
      const incoming = inUse.find(({ status }) => status === 'incoming');
      if (incoming)
        throw new Refusal(
          'conflict',
          `The rotation to key ${incoming.id} is unfinished. Run "cler keys rotate" again: it goes on where it stopped.`,
        );
      if (inUse[0]?.id !== this.currentId) throw new Refusal('conflict', 'The keys were rotated. Start again.');
    } catch (error) {
      await this.lock.release();
      throw error;
    }
  }

  async onApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    await this.lock?.release();
  }

  /** A rotation may have slipped in while PostgreSQL was out of reach. Then this process must not go on. */
  private async reclaim(): Promise<void> {
    while (!this.isClosed) {
      try {
        await this.claim();
        return;
      } catch (error) {
        if (error instanceof Refusal) {
          new Log(this.settings).error('Stopping, because the key in use has changed', error);
          process.exit(1);
        }
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
  }
}
