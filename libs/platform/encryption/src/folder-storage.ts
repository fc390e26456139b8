import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Bytes } from './sealed-stream';
import type { Storage } from './storage';

const CHUNK = 1 << 20;
const OWNER_ONLY = 0o600;
const UNFINISHED = '.partial';

/** Whether `writeDurably` is still writing under this name, or died while it was. */
export function isUnfinished(name: string): boolean {
  return /^\..+\.[\da-f-]{36}\.partial$/.test(basename(name));
}

/** The file appears whole or not at all, and survives a power cut once this resolves. */
export async function writeDurably(path: string, bytes: Bytes, mode = OWNER_ONLY): Promise<void> {
  await writeWhole(path, bytes, { mode, flush: true });
  const entry = await open(dirname(path));
  await entry.sync().finally(() => entry.close());
}

async function writeWhole(path: string, bytes: Bytes, options: { mode: number; flush: boolean }): Promise<void> {
  const folder = dirname(path);
  const draft = join(folder, `.${basename(path)}.${randomUUID()}${UNFINISHED}`);
  await mkdir(folder, { recursive: true });
  try {
    await pipeline(bytes, createWriteStream(draft, { ...options, highWaterMark: 2 * CHUNK }));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

export class FolderStorage implements Storage {
  constructor(private readonly root: string) {}

  put(name: string, bytes: Bytes, { isDispensable = false } = {}): Promise<void> {
    const path = join(this.root, name);
    return isDispensable ? writeWhole(path, bytes, { mode: OWNER_ONLY, flush: false }) : writeDurably(path, bytes);
  }

  async *get(name: string, { reusesChunks = false } = {}): AsyncGenerator<Buffer> {
    const file = await open(join(this.root, name));
    try {
      const { size } = await file.stat();
      for (let at = 0, buffer: Buffer | undefined; at < size;) {
        if (!buffer || !reusesChunks) buffer = Buffer.allocUnsafe(Math.min(size - at, CHUNK));
        const { bytesRead } = await file.read(buffer);
        if (bytesRead === 0) return;
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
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
