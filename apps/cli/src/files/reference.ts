import type { ReferenceData } from '@cler/fehb';
import { readReferenceFolder } from '@cler/reference';

/** Reads a reference folder, and says on standard error what had to be restored in it. */
export async function loadReference(dir: string): Promise<ReferenceData> {
  const { data, notices } = await readReferenceFolder(dir);
  for (const { where, message } of notices) console.error(`${where}: ${message}`);
  return data;
}
