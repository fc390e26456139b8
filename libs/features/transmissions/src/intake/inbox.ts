import { constants } from 'node:fs';
import { lstat, open, readdir, rename, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { isDay, type Day } from '@cler/fehb';

const STILL_ARRIVING = /^\.|\.(part|partial|filepart|tmp|temp|crdownload)$/i;
const CLAIMED = '.taken';
const LAST_BYTES = 1024;
/** SFTP clients send whole KiB until a file's last block. Only one file in a thousand ends on one by chance. */
const TRANSFER_BLOCK = 1024;

/** How long a file must have been left alone. A transfer can stall, so one that may lack its end is given much longer. */
export const QUIET_MS = { whole: 3000, doubtful: 5 * 60_000 };

/** The last bytes of a whole file, read as Latin-1. */
const ENDINGS = {
  footer: /F[PC].{8}\d{13}.\d{9}(\d{13}|-\d{12}|\d{12}[{}A-R])?\W*$/i,
  x12Trailer: /IEA([^\w\s])\d{1,5}\1\d{9}\W*$/,
  // eslint-disable-next-line no-control-regex -- the record that ends a zip file, and so a workbook
  zipDirectory: /PK\x05\x06[^]{16}\0\0$/,
};

export interface InboxFile {
  path: string;
  size: number;
  /** When it was last written to, renamed or given other attributes. */
  changedAt: number;
  writtenAt: number;
}

export const ageOf = ({ changedAt }: InboxFile): number => Date.now() - changedAt;
const isClaimed = ({ path }: InboxFile): boolean => path.endsWith(CLAIMED);

/** Plain files only, oldest first: a link could point anywhere on this machine. */
export async function filesIn(inbox: string): Promise<InboxFile[]> {
  const files: InboxFile[] = [];
  for (const name of (await readdir(inbox)).sort()) {
    const path = join(inbox, name);
    const entry = STILL_ARRIVING.test(name) ? null : await lstat(path).catch(() => null);
    if (entry?.isFile()) files.push({ path, size: entry.size, changedAt: entry.ctimeMs, writtenAt: entry.mtimeMs });
  }
  return files.sort((a, b) => Number(isClaimed(b)) - Number(isClaimed(a)) || a.changedAt - b.changedAt);
}

/** The sender can put a link or a pipe in a file's place after it was listed. */
export function openPlainFile(path: string): Promise<FileHandle> {
  return open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
}

/** `cut-short` is a file that is probably what a broken transfer left. */
export type TransferState = 'arriving' | 'whole' | 'cut-short' | 'unreadable';

export async function stateOf(file: InboxFile): Promise<TransferState> {
  if (!isClaimed(file) && ageOf(file) < QUIET_MS.whole) return 'arriving';
  const end = await lastBytesOf(file).catch((error: unknown) => {
    if (isForbidden(error)) return null;
    throw error;
  });
  if (end === null) return 'unreadable';
  // A write sets both times. They differ once the sender has renamed the file or set its date, which it does last.
  const wasFinished = file.size > 0 && file.changedAt !== file.writtenAt;
  if (isClaimed(file) || wasFinished || Object.values(ENDINGS).some((ending) => ending.test(end))) return 'whole';
  if (ageOf(file) < QUIET_MS.doubtful) return 'arriving';
  return file.size > 0 && file.size % TRANSFER_BLOCK === 0 ? 'cut-short' : 'whole';
}

export function isForbidden(error: unknown): boolean {
  return ['EACCES', 'EPERM', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? '');
}

async function lastBytesOf({ path, size }: InboxFile): Promise<string> {
  const handle = await openPlainFile(path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(LAST_BYTES), {
      position: Math.max(size - LAST_BYTES, 0),
    });
    return buffer.toString('latin1', 0, bytesRead);
  } finally {
    await handle.close();
  }
}

/** Renames a file before it is read, because one that cannot be moved away would be received again and again. */
export async function claim(file: InboxFile): Promise<{ name: string; path: string }> {
  const name = isClaimed(file) ? file.path.slice(0, -CLAIMED.length) : file.path;
  await rename(file.path, name + CLAIMED);
  return { name, path: name + CLAIMED };
}

/** A roster has no header to say that it adds to earlier files or replaces them, so on the hub its name may. */
export function processingCodeIn(name: string): 'A' | 'R' | undefined {
  const words = name.toLowerCase().split(/[^a-z]+/);
  const [adds, replaces] = [words.includes('additional'), words.includes('replacement')];
  if (adds === replaces) return undefined;
  return adds ? 'A' : 'R';
}

/** Likewise its pay period, as in roster-period-2026-12-12.csv. */
export function periodEndIn(name: string): Day | undefined {
  const day = /period(?:[^a-z\d]?end(?:ing)?)?[^a-z\d]?(\d{4})\D?(\d\d)\D?(\d\d)(?!\d)/i.exec(name)?.slice(1).join('-');
  return day && isDay(day) ? day : undefined;
}
