import { read834Members, type MemberBlock } from '@cler/eligibility';
import { Reference, withLayout, type Day, type ReferenceData } from '@cler/fehb';
import { identify } from '@cler/formats';
import { scanFile, validateFile, type ReceiptContext, type Scan, type ValidationOptions } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { FileStore, type FileStoreAccess } from '@cler/encryption';
import { periodScanToBytes } from '@cler/premiums';
import { KeptScans, scanNameOf, type IndexedFile } from '@cler/record-index';
import { write999, type Interchange } from '@cler/x12';
import type { StoredUpload } from '../intake/upload.service';
import { memberPieces } from '../members/member-rows';
import { validateMembers } from '../members/validate-members';
import { PremiumRows } from '../premiums/premium-rows';
import { RecordRows, type RecordPiece } from '../records/record-rows';
import { acknowledgmentNameOf, convertedNameOf, isConverted, originalOf } from '../stored-file';
import { validationResultOf, isAccepted, type ValidationResult } from './validation-result';
import { PendingFile } from './pending-file';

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
  /** The thread asks for the reference data unless it has kept what this stands for. */
  referenceId: string;
  receipt: ReceiptContext;
  /** Null where the records are not to be loaded. */
  destination: IndexedFile | null;
  scanVersion: string;
  /** Null for a mere check, which gets no 999. */
  acknowledging: Acknowledging | null;
}

type Piece = RecordPiece & { progress: number };
type AskForReference = (question: 'reference') => Promise<ReferenceData>;

/** Copying it to a thread takes longer than reading a small office's file. */
let kept: { id: string; data: ReferenceData } | undefined;

/** Validates a stored file, and in the same pass converts it, hands over its records as rows, and keeps its scan for the runs. */
export const work: ThreadWork<ValidationTask, ValidationResult, Piece, AskForReference> = async (task, emit, ask) => {
  const { file, receipt, destination, acknowledging } = task;
  const store = await FileStore.open(task.store);
  if (kept?.id !== task.referenceId) kept = { id: task.referenceId, data: await ask('reference') };
  const reference = Reference.of(withLayout(kept.data, file));
  const original = originalOf(file, store);
  const storeMembers = async (blocks: MemberBlock[]): Promise<void> => {
    for (const piece of destination ? memberPieces(destination.transmissionId, blocks, store.keyring) : [])
      await emit({ ...piece, progress: 1 });
  };
  if (file.content === 'family') {
    const { result, blocks } = await validateMembers(file, original, reference, receipt);
    await storeMembers(blocks);
    return result;
  }

  const named = await identify(original, reference);
  const isTheirs = destination && named.side === destination.side && named.submitter === destination.submitterId;
  const rows = isTheirs ? rowsFor(task, destination, store, reference) : null;
  const converted = isTheirs && isConverted(file) ? new PendingFile(store, convertedNameOf(file)) : null;
  let read = 0;
  const options: ValidationOptions = {
    onBytes: (bytes) => (read += bytes),
    onConverted: converted?.write,
    onBatch: async (batch) => {
      const piece = rows?.add(batch);
      if (piece) await emit({ ...piece, progress: Math.min(read / file.bytes, 1) });
    },
  };
  try {
    const { validation, scan } =
      rows instanceof RecordRows && !converted
        ? await scanFile(original, reference, options)
        : { validation: await validateFile(original, reference, options), scan: null };
    const result = validationResultOf(file, validation, receipt);
    const { interchanges } = validation.original;
    if (acknowledging && interchanges.length > 0)
      await store.write(acknowledgmentNameOf(file), acknowledgmentsOf(interchanges, acknowledging));
    if (!rows || !isAccepted(result)) return result;

    await converted?.keep();
    await emit({ ...rows.finish(), progress: 1 });
    if (rows instanceof PremiumRows) {
      await store.write(scanNameOf(file.storedAs), [periodScanToBytes(rows.scanner.finish())]);
      return result;
    }
    if (file.side === 'carrier' && validation.original.familyMembers > 0)
      await storeMembers((await read834Members(original, reference)).blocks);
    const { scanVersion } = task;
    await new KeptScans(store, scanVersion).keep(
      file.storedAs,
      scan ?? (await scanOfConverted(task, reference, store)),
    );
    return { ...result, scanVersion };
  } finally {
    await converted?.discardUnlessKept();
  }
};

function rowsFor(
  { file }: ValidationTask,
  destination: IndexedFile,
  { keyring }: FileStore,
  reference: Reference,
): RecordRows | PremiumRows {
  return file.content === 'pay-period'
    ? new PremiumRows(destination, keyring)
    : new RecordRows(destination, keyring, reference);
}

/** A run reads the converted file, and a scan tells where that file's lines lie. */
async function scanOfConverted({ file }: ValidationTask, { data }: Reference, store: FileStore): Promise<Scan> {
  const standard = withLayout(data, { ...file, layout: null });
  return (await scanFile(() => store.read(convertedNameOf(file)), standard)).scan;
}

function acknowledgmentsOf(interchanges: Interchange[], { transmissionId, day, time }: Acknowledging): Buffer[] {
  return interchanges.map((interchange, index) => {
    const number = FIRST_CONTROL_NUMBER + ((transmissionId * CONTROL_NUMBERS_A_FILE + index) % FIRST_CONTROL_NUMBER);
    return Buffer.from(write999(interchange, { day, time, controlNumber: String(number) }));
  });
}
