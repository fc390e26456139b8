import { Reference, type Day, type ReferenceData } from '@cler/fehb';
import { identify } from '@cler/formats';
import { validateFile, type ReceiptContext, type ValidationOptions } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { FileStore, type FileStoreAccess } from '@cler/encryption';
import { write999, type Interchange } from '@cler/x12';
import type { StoredUpload } from '../intake/upload.service';
import { RecordRows, type Destination, type LoadPiece } from '../records/record-rows';
import { acknowledgmentNameOf, convertedNameOf, isConverted, originalOf } from '../stored-file';
import { validationResultOf, isAccepted, type ValidationResult } from './validation-result';
import { PendingFile } from './pending-file';

const PIECE_BYTES = 4 << 20;
/** Corrective-action files are numbered below this, and a partner may refuse a control number that it has seen. */
const FIRST_CONTROL_NUMBER = 500_000_000;
const CONTROL_NUMBERS_A_FILE = 1000;

export interface Acknowledging {
  transmissionId: number;
  day: Day;
  /** HHMM */
  time: string;
}

export interface ValidationTask {
  store: FileStoreAccess;
  file: Omit<StoredUpload, 'digestToken'>;
  reference: ReferenceData;
  circumstances: ReceiptContext;
  /** Null where the records are not to be loaded. */
  destination: Destination | null;
  /** Null for a mere check, which gets no 999. */
  acknowledging: Acknowledging | null;
}

/** Validates a stored file, and in the same pass converts it and hands over its records as rows. */
export const work: ThreadWork<ValidationTask, ValidationResult, LoadPiece & { progress: number }> = async (
  task,
  emit,
) => {
  const { file, circumstances, destination, acknowledging } = task;
  const store = await FileStore.open(task.store);
  const reference = new Reference(task.reference);
  const original = originalOf(file, store);
  const named = await identify(original, reference);
  const isTheirs = destination && named.side === destination.side && named.submitter === destination.submitterId;
  const rows = isTheirs ? new RecordRows(destination, store.keyring, reference) : null;
  const converted = isTheirs && isConverted(file) ? new PendingFile(store, convertedNameOf(file)) : null;
  let read = 0;
  const options: ValidationOptions = {
    onBytes: (bytes) => (read += bytes),
    onConverted: converted?.write,
    onBatch: async (batch) => {
      rows?.add(batch);
      if (rows && rows.size >= PIECE_BYTES) await emit({ ...rows.take(), progress: Math.min(read / file.bytes, 1) });
    },
  };
  try {
    const validation = await validateFile(original, reference, options);
    const examination = validationResultOf(file, validation, circumstances);
    const { interchanges } = validation.original;
    if (acknowledging && interchanges.length > 0)
      await store.write(acknowledgmentNameOf(file), acknowledgmentsOf(interchanges, acknowledging));
    if (rows && isAccepted(examination)) {
      await converted?.keep();
      await emit({ ...rows.take(), progress: 1 });
    }
    return examination;
  } finally {
    await converted?.discardUnlessKept();
  }
};

function acknowledgmentsOf(interchanges: Interchange[], { transmissionId, day, time }: Acknowledging): Buffer[] {
  return interchanges.map((interchange, index) => {
    const number = FIRST_CONTROL_NUMBER + ((transmissionId * CONTROL_NUMBERS_A_FILE + index) % FIRST_CONTROL_NUMBER);
    return Buffer.from(write999(interchange, { day, time, controlNumber: String(number) }));
  });
}
