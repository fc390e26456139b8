import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { Refusal } from '@cler/fehb';
import { writeDurably, type Key } from '@cler/encryption';
import { describeError } from '../log.service';
import type { Settings } from '../settings/settings';

/** Where the operator keeps the keys: in CLER_KEYS, or else in a file of the same form in the data folder. */
export class KeySource {
  private readonly variable: string | undefined;
  private readonly file: string;

  constructor(readonly settings: Settings) {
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
    if (this.variable) return parseKeys(this.variable);
    return existsSync(this.file) ? keysIn(this.file) : [];
  }

  write(keys: readonly Key[]): Promise<void> {
    return writeKeys(this.file, keys);
  }
}

export async function keysIn(file: string): Promise<Key[]> {
  const text = await readFile(file, 'utf8').catch((error: unknown) => {
    throw new Refusal('invalid', `The keys in ${file} cannot be read (${describeError(error)}).`);
  });
  return parseKeys(text);
}

export function writeKeys(file: string, keys: readonly Key[]): Promise<void> {
  return writeDurably(file, [Buffer.from(keys.map(({ id, secret }) => `${id}:${secret}\n`).join(''))]);
}

function parseKeys(text: string): Key[] {
  return [...text.matchAll(/(\d+):([A-Za-z0-9+/]{43}=)/g)].map(([, id, secret = '']) => ({ id: Number(id), secret }));
}
