import { Reference, withLayout, type Quarter, type ReferenceData, type SubmitterFormat } from '@cler/fehb';
import type { SubmittedFile } from '@cler/formats';
import { FileStore, type FileStoreAccess } from '@cler/encryption';

export interface SampleFile {
  submitterId: string;
  name: string;
  storedAs: string;
  bytes: number;
}

export interface SampleTask {
  store: FileStoreAccess;
  file: SampleFile;
  quarter: Quarter;
  reference: ReferenceData;
  /** The format to read it by. */
  layout: SubmitterFormat | null;
}

export async function openSample(task: SampleTask): Promise<{ file: SubmittedFile; reference: Reference }> {
  const { submitterId, name, storedAs } = task.file;
  const store = await FileStore.open(task.store);
  return {
    file: { source: () => store.read(storedAs), name, known: { from: submitterId, quarter: task.quarter } },
    reference: new Reference(withLayout(task.reference, { submitterId, layout: task.layout })),
  };
}
