import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { writeDurably, type Key } from '@cler/vault';
import type { Settings } from '../settings/settings';

/** Where the operator keeps the keys: in CLER_KEYS, or else in a file of the same form in the data folder. */
export class KeySource {
  private readonly variable: string | undefined;
  private readonly file: string;

  constructor(settings: Settings) {
    this.variable = settings.values.CLER_KEYS;
    this.file = settings.inDataFolder('keys');
  }

  get name(): string {
    return this.variable ? 'CLER_KEYS' : this.file;
  }

  get isWritable(): boolean {
    return !this.variable;
  }

  async read(): Promise<Key[]> {
    const text = this.variable ?? (existsSync(this.file) ? await readFile(this.file, 'utf8') : '');
    return [...text.matchAll(/(\d+):([A-Za-z0-9+/=]+)/g)].map(([, id, secret = '']) => ({ id: Number(id), secret }));
  }

  write(keys: readonly Key[]): Promise<void> {
    return writeDurably(this.file, [Buffer.from(keys.map(({ id, secret }) => `${id}:${secret}\n`).join(''))]);
  }
}
