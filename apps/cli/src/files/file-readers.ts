import type { ReferenceData } from '@cler/fehb';
import { scanFile, type Excerpt, type Scan, type Validation } from '@cler/matching';
import { availableParallelism } from 'node:os';
import { fileSource, type InputFile } from './disk';
import type { ThreadData } from './file.thread';

export interface ScannedFile extends InputFile {
  validation: Validation;
  scan: Scan;
}

/** Whoever makes a run's two passes over its files. */
export interface FileReaders {
  scanAll: (report: (share: number) => void) => Promise<ScannedFile[]>;
  /** Absent where the run may as well read for itself. */
  excerpt?: (path: string, wanted: Int32Array) => Promise<Excerpt>;
  close: () => Promise<void>;
}

/** Less than this is read sooner than threads start. */
const WORTH_THREADS = 32 * 2 ** 20;
const MOST_THREADS = 8;
const REPORT_EVERY_MS = 100;

const sizeOf = (files: InputFile[]): number => files.reduce((sum, { bytes }) => sum + bytes, 0);

function inThisThread(files: InputFile[], reference: ReferenceData): FileReaders {
  const scanAll: FileReaders['scanAll'] = async (report) => {
    const scanned = [];
    let read = 0;
    const total = sizeOf(files);
    const onBytes = (bytes: number): void => report((read += bytes) / total);
    for (const file of files)
      scanned.push({ ...file, ...(await scanFile(fileSource(file.path), reference, { onBytes })) });
    return scanned;
  };
  return { scanAll, close: () => Promise.resolve() };
}

async function onThreads(files: InputFile[], reference: ReferenceData, threads: number): Promise<FileReaders> {
  const { Piscina } = await import('piscina');
  const workerData: ThreadData = { reference, scanned: new BigInt64Array(new SharedArrayBuffer(8)) };
  const filename = require.resolve('#dist/apps/cli/src/files/file.thread');
  const pool = new Piscina({ filename, workerData, minThreads: threads, maxThreads: threads });
  const scan = async (file: InputFile): Promise<ScannedFile> => ({
    ...file,
    ...((await pool.run(file.path, { name: 'scan' })) as Pick<ScannedFile, 'validation' | 'scan'>),
  });
  return {
    scanAll: async (report) => {
      const timer = setInterval(() => report(Number(workerData.scanned[0]) / sizeOf(files)), REPORT_EVERY_MS);
      // The largest go first, so that no thread is left with a big file at the end.
      const scans = new Map(files.toSorted((a, b) => b.bytes - a.bytes).map((file) => [file, scan(file)]));
      return Promise.all(files.flatMap((file) => scans.get(file) ?? [])).finally(() => clearInterval(timer));
    },
    excerpt: (path, wanted) => pool.run({ path, wanted }, { name: 'excerpt' }) as Promise<Excerpt>,
    close: () => pool.destroy(),
  };
}

export async function startReaders(files: InputFile[], reference: ReferenceData): Promise<FileReaders> {
  const threads = Math.min(availableParallelism(), files.length, MOST_THREADS);
  return threads > 1 && sizeOf(files) >= WORTH_THREADS
    ? onThreads(files, reference, threads)
    : inThisThread(files, reference);
}
