import type { Source } from '@cler/decoding';
import { maskSsnsIn, Refusal } from '@cler/fehb';
import type { Known, SubmittedFile } from '@cler/formats';
import { accessSync, closeSync, constants, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { Readable } from 'node:stream';
import { basename, join, resolve } from 'node:path';

export interface InputFile {
  path: string;
  name: string;
  bytes: number;
  known?: Known;
}

/** Only its owner may read a file of results: even masked, it says who is insured by whom. */
export const PRIVATE = 0o600;

const CHUNK_BYTES = 1 << 18;
/** Hidden files, and the lock file of a workbook that is open in Excel. */
const LEFTOVER = /^(\.|~\$)/;
const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where a folder should',
  EEXIST: 'a file stands where a folder should',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open',
  ELOOP: 'its links go in a circle',
  ENAMETOOLONG: 'its name is too long',
};

/** Turns the file system's errors into a wrong call that names the path. */
export async function onDisk<Result>(
  verb: 'read' | 'write',
  path: string,
  work: () => Result,
): Promise<Awaited<Result>> {
  try {
    return await work();
  } catch (error) {
    const { code = '', path: at = path } = error as NodeJS.ErrnoException;
    const reason = REASONS[code];
    throw reason ? new Refusal('invalid', `Cannot ${verb} ${maskSsnsIn(at)}: ${reason}.`) : error;
  }
}

/** Reads without the thread pool and into one buffer, which is much quicker where nothing else waits for the thread. */
export function fileSource(path: string): Source {
  // eslint-disable-next-line @typescript-eslint/require-await -- a source must be asynchronous
  return async function* () {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    const descriptor = openSync(path, 'r');
    try {
      for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  };
}

export const bytesIn = (files: InputFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);

export function asSubmitted({ path, name, known }: InputFile): SubmittedFile {
  return { source: fileSource(path), name, known };
}

/** A file is opened more than once, so what comes through a pipe is kept in memory. */
export function submittedFile(path: string, known: Known): Promise<SubmittedFile & { bytes: number }> {
  return onDisk('read', path, () => {
    const stats = statSync(path);
    const piped = stats.isFile() ? null : readFileSync(path);
    const source = piped ? () => Readable.from([piped]) : fileSource(path);
    return { source, name: basename(path), known, bytes: piped?.length ?? stats.size };
  });
}

function filesAt(path: string, inFolder = false): InputFile[] {
  const stats = statSync(path);
  if (stats.isFile()) {
    accessSync(path, constants.R_OK);
    return [{ path: resolve(path), name: basename(path), bytes: stats.size }];
  }
  if (inFolder) {
    console.error(`${maskSsnsIn(path)} is left out, as it is no file. Name a folder itself to take its files.`);
    return [];
  }
  if (!stats.isDirectory())
    throw new Refusal('invalid', `${maskSsnsIn(path)} can be read only once. Save it as a file first.`);
  return readdirSync(path).flatMap((name) => (LEFTOVER.test(name) ? [] : filesAt(join(path, name), true)));
}

const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** The files that are named or lie in a named folder, each once, in name order. Hidden files in folders are left out. */
export async function listFiles(paths: string[]): Promise<InputFile[]> {
  const found = await Promise.all(paths.map((path) => onDisk('read', path, () => filesAt(path))));
  const files = [...new Map(found.flat().map((file) => [file.path, file])).values()];
  if (files.length === 0)
    throw new Refusal('invalid', 'There are no files to read. Name some, or a folder that holds them.');
  return files.sort((a, b) => compare(a.name, b.name) || compare(a.path, b.path));
}
