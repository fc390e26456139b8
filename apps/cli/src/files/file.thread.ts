import type { ReferenceData } from '@cler/fehb';
import { readExcerpt, scanFile } from '@cler/matching';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { fileSource } from './disk';

export interface ThreadData {
  reference: ReferenceData;
  /** Shared: the bytes that all threads have scanned. */
  scanned: BigInt64Array;
}

const { reference, scanned } = workerData as ThreadData;

const handOver = (value: object, { buffer }: ArrayBufferView): unknown =>
  move({ [transferableSymbol]: [buffer], [valueSymbol]: value });

export async function scan(path: string): Promise<unknown> {
  const onBytes = (bytes: number): void => void Atomics.add(scanned, 0, BigInt(bytes));
  const result = await scanFile(fileSource(path), reference, { onBytes });
  return handOver(result, result.scan);
}

export async function excerpt({ path, wanted }: { path: string; wanted: Int32Array }): Promise<unknown> {
  const result = await readExcerpt(fileSource(path), reference, wanted);
  return handOver(result, result.bytes);
}
