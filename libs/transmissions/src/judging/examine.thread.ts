import { buffer } from 'node:stream/consumers';
import { fileCode, formatCount, Reference, Refusal, type ReferenceData } from '@cler/fehb';
import { causesToReject, peekHeader, validateFile, type Circumstances, type Validation } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { convertRoster, type RosterOptions } from '@cler/reference';
import { TABLE_LIMITS } from '@cler/tables';
import { FileStore, type FileStoreAccess } from '@cler/vault';
import type { ArrivedFile } from '../intake/arrival';
import { RecordRows, type Destination, type LoadPiece } from '../records/record-rows';
import { enrollmentFileOf } from '../stored-file';
import { isAccepted, unexamined, type Examination } from './examination';
import type { FileReport } from './file-report';

const PIECE_BYTES = 4 << 20;

export interface ExaminationTask {
  store: FileStoreAccess;
  file: Omit<ArrivedFile, 'digestToken'>;
  reference: ReferenceData;
  circumstances: Circumstances;
  /** Null where the records are not to be loaded. */
  destination: Destination | null;
}

/** Validates a stored file, and in the same pass hands over its records as rows. */
export const work: ThreadWork<ExaminationTask, Examination, LoadPiece & { progress: number }> = async (task, emit) => {
  const { file, reference, circumstances } = task;
  const store = await FileStore.open(task.store);
  const roster = file.isRoster ? await convert(store, task) : null;
  if (roster instanceof Refusal) return unreadableRoster(task, roster);

  const source = (): AsyncIterable<Buffer> => store.read(enrollmentFileOf(file));
  const header = await peekHeader(source);
  const isTheirs = header?.side === task.destination?.side && header?.submitter === task.destination?.submitterId;
  const rows =
    task.destination && isTheirs ? new RecordRows(task.destination, store.keyring, new Reference(reference)) : null;
  let read = 0;
  const validation = await validateFile(source, reference, {
    onBytes: (bytes) => (read += bytes),
    onBatch: async (batch) => {
      rows?.add(batch);
      if (rows && rows.size >= PIECE_BYTES) await emit({ ...rows.take(), progress: Math.min(read / file.bytes, 1) });
    },
  });
  const examination = examinationOf(validation, circumstances, roster);
  if (rows && isAccepted(examination)) await emit({ ...rows.take(), progress: 1 });
  return examination;
};

function examinationOf(
  validation: Validation,
  circumstances: Circumstances,
  roster: FileReport['roster'],
): Examination {
  const { detected, counts, total, problems } = validation;
  const causes = causesToReject(validation, circumstances).map(({ code, line, message }) => ({ code, line, message }));
  return {
    detected: roster ? `A roster: ${roster.format}` : detected,
    counts,
    total,
    report: { causes, problems, roster },
  };
}

async function convert(
  store: FileStore,
  { file, reference }: ExaminationTask,
): Promise<FileReport['roster'] | Refusal> {
  if (!file.submitterId)
    return new Refusal('invalid', 'A roster does not say whose it is. Name a known payroll office or carrier with it.');
  if (file.bytes > TABLE_LIMITS.bytes) {
    return new Refusal(
      'too-large',
      `A roster may have at most ${formatCount(TABLE_LIMITS.bytes >> 20)} MiB. Send it in parts, or as an enrollment file.`,
    );
  }
  try {
    const converted = await convertRoster(await buffer(store.read(file.storedAs)), file.name, {
      submitterId: file.submitterId,
      quarter: file.quarter,
      processingCode: file.processingCode as RosterOptions['processingCode'],
      asOf: file.asOf ?? undefined,
      reference: new Reference(reference),
    });
    await store.write(enrollmentFileOf(file), [converted.file]);
    const { format, columns, notices, preview } = converted;
    return { format, columns, notices, preview };
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function unreadableRoster({ file }: ExaminationTask, { message, problems }: Refusal): Examination {
  const code = fileCode('header', file.side);
  const messages = [message, ...problems.map((problem) => `${problem.where}: ${problem.message}`)];
  return unexamined(
    'A roster',
    messages.map((text) => ({ code, line: null, message: text })),
  );
}
