import { FileStore, type FileStoreAccess } from '@cler/encryption';
import { Reference, withLayout, type ReferenceData } from '@cler/fehb';
import { validateFile } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import type { IndexedFile } from '@cler/record-index';
import type { RunReading } from '../stored-file';
import { RecordRows, type RecordPiece } from './record-rows';

export interface IndexingTask {
  store: FileStoreAccess;
  reference: ReferenceData;
  file: IndexedFile;
  reading: RunReading;
}

/** Reads a file that was accepted earlier, and hands over its records as rows. Returns how many records it has. */
export const work: ThreadWork<IndexingTask, number, RecordPiece> = async ({ file, reading, ...task }, emit) => {
  const store = await FileStore.open(task.store);
  const reference = new Reference(withLayout(task.reference, { ...file, ...reading }));
  const rows = new RecordRows(file, store.keyring, reference);
  const source = (): AsyncIterable<Buffer> => store.read(reading.storedAs);
  const { counts } = await validateFile(reading.submitted ? { ...reading.submitted, source } : source, reference, {
    onBatch: async (batch) => {
      const piece = rows.add(batch);
      if (piece) await emit(piece);
    },
  });
  await emit(rows.finish());
  return counts.details;
};
