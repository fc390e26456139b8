import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Refusal } from '@cler/fehb';
import { sql, type Database, type Settings } from '@cler/platform';
import type { FileStore } from '@cler/encryption';

/** The folder may hold the keys, the backup itself, and what a freshly formatted volume comes with. */
export async function requireEmptyFolder(settings: Settings, inputs: string[]): Promise<void> {
  const folder = settings.inDataFolder();
  if (settings.values.DATABASE_URL || !existsSync(folder)) return;
  const allowed = [
    ...inputs.map((path) => resolve(path)),
    ...['keys', 'lost+found'].map((name) => resolve(folder, name)),
  ];
  const names = await readdir(folder).catch(() => null);
  if (!names?.every((name) => allowed.includes(resolve(folder, name))))
    throw new Refusal(
      'conflict',
      `${folder} is not an empty folder, and a restore overwrites nothing. Name a new one with --data.`,
    );
}

export async function requireEmptyStore({ storage, access }: FileStore): Promise<void> {
  for await (const { name } of storage.list()) {
    throw new Refusal(
      'conflict',
      `The file store ${access.location} is not empty (it holds ${name}), and a restore overwrites nothing. Name an empty one with CLER_FILES.`,
    );
  }
}

export async function requireEmptyDatabase(database: Database): Promise<void> {
  if (await database.value<boolean>(sql`SELECT EXISTS (SELECT FROM pg_tables WHERE schemaname = current_schema())`))
    throw new Refusal(
      'conflict',
      'The database is not empty, and a restore overwrites nothing. Name a new one with DATABASE_URL.',
    );
}
