import { isError, type EnrollmentRecord, type RecordCode, Reference, type ReferenceData } from '@cler/fehb';
import { EnrollmentFileWriter, type OpenFile } from '@cler/formats';
import type { DetailBatch } from '@cler/layouts';
import { BatchEditor, type EditedBatch } from '../edit/batch-editor';
import { isRejected, type EditedLine } from '../edit/edit-line';
import { senderOf } from '../edit/edits';
import { open, type BytesListener, type Source } from '../source';
import { rejectionReasonsOf } from './rejection-reasons';
import { contentProblems, type Tally } from './content-rules';
import { headerProblems } from './header-rules';
import { FirstProblems, type ProblemPlace } from './record-problems';
import type { Validation } from './validation';

export interface ValidationOptions {
  /** Gets every detail, before the result is known. It is awaited, and must be done with the batch by then. */
  onBatch?: (batch: EditedBatch) => void | Promise<void>;
  onBytes?: BytesListener;
  /** With false, the result counts the records' problems but does not list the first of them. */
  listProblems?: boolean;
  /** Gets an 834 or a roster as a standard enrollment file, piece by piece and before the result is known. */
  onConverted?: (bytes: Buffer) => void | Promise<void>;
}

/** A line with a tier 1 code. */
export interface FaultyLine extends ProblemPlace {
  rejected: boolean;
  codes: RecordCode[];
  messages: string[];
  record: EnrollmentRecord;
}

function count(tally: Tally, { faults, misplaced }: EditedLine, line: number): void {
  if (faults.some(({ code }) => isError(code))) tally.inError++;
  else tally.warnings++;
  if (isRejected(faults)) tally.rejected++;
  if (misplaced === 'shifted') tally.firstShiftedLine ??= line;
  if (misplaced === 'other-layout') tally.inOtherLayout++;
}

function sumOf({ amounts, count: length }: EditedBatch): number {
  let sum = 0;
  for (let index = 0; index < length; index++) sum += amounts[index]!;
  return sum;
}

function placeOf(file: OpenFile, batch: DetailBatch, index: number): ProblemPlace {
  const origin = file.originOf(batch, index);
  return { line: batch.lines[index]!, ...(origin && { origin }) };
}

/** Validates a file by its content in one pass and flat memory. It throws only what the source or `onBatch` throws. */
export async function validateFile(
  source: Source,
  data: ReferenceData | Reference,
  { onBatch, onBytes, onConverted, listProblems }: ValidationOptions = {},
): Promise<Validation> {
  const reference = Reference.of(data);
  const file = await open(source, reference, onBytes);
  if (!onConverted || !file.header || (file.kind !== 'x12-834' && file.kind !== 'roster'))
    return validate(file, reference, onBatch, listProblems);

  const writer = new EnrollmentFileWriter(file.header);
  await onConverted(writer.header());
  const validation = await validate(
    file,
    reference,
    async (batch) => {
      await onConverted(writer.details(batch));
      await onBatch?.(batch);
    },
    listProblems,
  );
  await onConverted(writer.footer());
  return validation;
}

export async function validate(
  file: OpenFile,
  reference: Reference,
  onBatch: ValidationOptions['onBatch'],
  listProblems = true,
): Promise<Validation> {
  const { header, reader } = file;
  const counts = { details: 0, inError: 0, rejected: 0, warnings: 0 };
  if (!header) {
    await reader.close();
    const causes = rejectionReasonsOf([{ cause: 'header', line: null, text: reader.obstacle ?? '' }], reader.side);
    return {
      side: reader.side,
      header,
      detected: '',
      counts,
      total: 0,
      causes,
      problems: [],
      original: file.original(),
    };
  }

  const tally: Tally = { ...counts, total: 0, firstShiftedLine: null, inOtherLayout: 0 };
  const problems = new FirstProblems(header.side);
  const editor = new BatchEditor(senderOf(header, reference), (edited, text, batch, index) => {
    count(tally, edited, batch.lines[index]!);
    if (listProblems) problems.offer(edited, text, () => placeOf(file, batch, index));
  });
  for await (const details of file.details()) {
    const batch = editor.edit(details);
    tally.details += batch.count;
    tally.total += sumOf(batch);
    await onBatch?.(batch);
  }
  if (editor.sawOverpunch) reader.traits.add('overpunch');

  const { details, inError, rejected, warnings, total } = tally;
  const fileProblems = [
    ...headerProblems(header, file.kind, reference),
    ...contentProblems(header, reader, tally, reference),
  ];
  return {
    side: header.side,
    header,
    detected: reader.detected,
    counts: { details, inError, rejected, warnings },
    total,
    causes: rejectionReasonsOf(fileProblems, header.side),
    problems: problems.list(),
    original: file.original(),
  };
}

/** Every line with a tier 1 code, in order and in flat memory. */
export async function* faultyLines(source: Source, data: ReferenceData | Reference): AsyncGenerator<FaultyLine> {
  const reference = Reference.of(data);
  const file = await open(source, reference);
  const { header } = file;
  if (!header) {
    await file.reader.close();
    return;
  }
  const found: FaultyLine[] = [];
  const editor = new BatchEditor(senderOf(header, reference), ({ record, faults }, _text, batch, index) => {
    const [codes, messages] = [faults.map(({ code }) => code), faults.map(({ message }) => message)];
    found.push({ ...placeOf(file, batch, index), rejected: isRejected(faults), codes, messages, record });
  });
  for await (const batch of file.details()) {
    editor.edit(batch);
    yield* found.splice(0);
  }
}
