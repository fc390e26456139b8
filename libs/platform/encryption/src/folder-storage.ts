import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Bytes } from './sealed-stream';
import type { Storage } from './storage';

const CHUNK = 1 << 20;
const UNFINISHED = '.partial';

/** Whether `writeDurably` is still writing under this name, or died while it was. */
export function isUnfinished(name: string): boolean {
  return /^\..+\.[\da-f-]{36}\.partial$/.test(basename(name));
}

/** The file appears whole or not at all, and survives a power cut once this resolves. */
export async function writeDurably(path: string, bytes: Bytes, mode = 0o600): Promise<void> {
  const folder = dirname(path);
  const draft = join(folder, `.${basename(path)}.${randomUUID()}${UNFINISHED}`);
  await mkdir(folder, { recursive: true });
  try {
    await pipeline(bytes, createWriteStream(draft, { mode, flush: true, highWaterMark: 2 * CHUNK }));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  const entry = await open(folder);
  await entry.sync().finally(() => entry.close());
}

export class FolderStorage implements Storage {
  constructor(private readonly root: string) {}

  put(name: string, bytes: Bytes): Promise<void> {
    return writeDurably(join(this.root, name), bytes);
  }

  async *get(name: string): AsyncGenerator<Buffer> {
    yield* createReadStream(join(this.root, name), { highWaterMark: CHUNK });
  }

  remove(name: string): Promise<void> {
    return rm(join(this.root, name), { force: true });
  }

  async writtenAt(name: string): Promise<Date | null> {
    try {
      return (await stat(join(this.root, name))).mtime;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
      throw error;
    }
  }

  async *list(): AsyncGenerator<{ name: string; writtenAt: Date }> {
    if (!existsSync(this.root)) return;
    for (const name of await readdir(this.root, { recursive: true })) {
      const entry = await stat(join(this.root, name)).catch(() => null);
      if (entry?.isFile()) yield { name, writtenAt: entry.mtime };
    }
  }
}
