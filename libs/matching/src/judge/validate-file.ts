import { isError, type EnrollmentRecord, type RecordCode, type Reference, type ReferenceData } from '@cler/fehb';
import { EnrollmentReader, type Header } from '@cler/layouts';
import { BatchEditor, type EditedBatch } from '../edit/batch-editor';
import { isRejected, type EditedLine } from '../edit/edit-line';
import { senderOf } from '../edit/edits';
import { readerOf, referenceOf, type BytesListener, type Source } from '../source';
import { causesOf } from './causes';
import { contentObjections, type Tally } from './content-rules';
import { headerObjections } from './header-rules';
import { FirstProblems } from './record-problems';
import type { Validation } from './validation';

export interface ValidationOptions {
  /** Gets every detail, before the verdict is known. It is awaited, and must be done with the batch by then. */
  onBatch?: (batch: EditedBatch) => void | Promise<void>;
  onBytes?: BytesListener;
}

/** A line with a tier 1 code. */
export interface FaultyLine {
  line: number;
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

/** Reads no more of a file than it takes to find its header. */
export async function peekHeader(source: Source): Promise<Header | null> {
  const reader = new EnrollmentReader(source());
  try {
    return await reader.readHeader();
  } finally {
    await reader.close();
  }
}

/** Judges a file by its content in one pass and flat memory. It throws only what the source or `onBatch` throws. */
export async function validateFile(
  source: Source,
  data: ReferenceData | Reference,
  { onBatch, onBytes }: ValidationOptions = {},
): Promise<Validation> {
  const reference = referenceOf(data);
  return validate(readerOf(source, reference, onBytes), reference, onBatch);
}

export async function validate(
  reader: EnrollmentReader,
  reference: Reference,
  onBatch: ValidationOptions['onBatch'],
): Promise<Validation> {
  const header = await reader.readHeader();
  const counts = { details: 0, inError: 0, rejected: 0, warnings: 0 };
  if (!header) {
    await reader.close();
    const causes = causesOf([{ cause: 'header', line: null, text: reader.obstacle ?? '' }], reader.side);
    return { side: reader.side, header, detected: '', counts, total: 0, causes, problems: [] };
  }

  const tally: Tally = { ...counts, total: 0, firstShiftedLine: null, inOtherLayout: 0 };
  const problems = new FirstProblems(header.side);
  const editor = new BatchEditor(senderOf(header, reference), (edited, text, line) => {
    count(tally, edited, line);
    problems.offer(edited, text, line);
  });
  for await (const details of reader.readDetails()) {
    const batch = editor.edit(details);
    tally.details += batch.count;
    tally.total += sumOf(batch);
    await onBatch?.(batch);
  }
  if (editor.sawOverpunch) reader.traits.add('overpunch');

  const { details, inError, rejected, warnings, total } = tally;
  const objections = [...headerObjections(header, reference), ...contentObjections(header, reader, tally, reference)];
  return {
    side: header.side,
    header,
    detected: reader.detected,
    counts: { details, inError, rejected, warnings },
    total,
    causes: causesOf(objections, header.side),
    problems: problems.list(),
  };
}

/** Every line with a tier 1 code, in order and in flat memory. */
export async function* faultyLines(source: Source, data: ReferenceData | Reference): AsyncGenerator<FaultyLine> {
  const reference = referenceOf(data);
  const reader = readerOf(source, reference);
  const header = await reader.readHeader();
  if (!header) {
    await reader.close();
    return;
  }
  const found: FaultyLine[] = [];
  const editor = new BatchEditor(senderOf(header, reference), ({ record, faults }, _text, line) => {
    const [codes, messages] = [faults.map(({ code }) => code), faults.map(({ message }) => message)];
    found.push({ line, rejected: isRejected(faults), codes, messages, record });
  });
  for await (const batch of reader.readDetails()) {
    editor.edit(batch);
    yield* found.splice(0);
  }
}
