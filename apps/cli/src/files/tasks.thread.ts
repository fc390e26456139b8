import { Reference, type ReferenceData } from '@cler/fehb';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { tasksOn, type Tasks } from './tasks';

export interface ThreadData {
  reference: ReferenceData;
  /** Shared: the bytes that all threads have scanned. */
  scanned: BigInt64Array;
}

const { reference, scanned } = workerData as ThreadData;
const tasks = tasksOn(new Reference(reference), (bytes) => Atomics.add(scanned, 0, BigInt(bytes)));

export async function scan([file]: Parameters<Tasks['scan']>): Promise<unknown> {
  const result = await tasks.scan(file);
  return move({ [transferableSymbol]: [result.scan.buffer], [valueSymbol]: result });
}

export const excerpt = (given: Parameters<Tasks['excerpt']>): Promise<unknown> => tasks.excerpt(...given);

export const writeFindingsOfJoin = (given: Parameters<Tasks['writeFindingsOfJoin']>): Promise<unknown> =>
  tasks.writeFindingsOfJoin(...given);

export const scanPeriod = (given: Parameters<Tasks['scanPeriod']>): Promise<unknown> => tasks.scanPeriod(...given);

export const namesOn = (given: Parameters<Tasks['namesOn']>): Promise<unknown> => tasks.namesOn(...given);
