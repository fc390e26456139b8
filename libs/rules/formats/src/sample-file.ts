import { Unreadable } from '@cler/decoding';
import { Reference, type EnrollmentRecord, type ReferenceData } from '@cler/fehb';
import { lineAt, readDetail, sampleLines, type Header } from '@cler/layouts';
import { sampleSegments, type SegmentSample } from '@cler/x12';
import { evidentKindOf, headOf, mayBeRoster } from './detect-format';
import { openFile } from './open-file';
import type { FileKind, SubmittedFile } from './submitted-file';
import { x12TextOf } from './x12-file-reader';

/** A file as a person must see it to describe its format. Nothing in it is masked. */
export interface Sample extends SegmentSample {
  /** Any file of fixed width counts as `own-layout` here. */
  kind: FileKind;
  lines: string[];
  lastLines: string[];
  /** Without line breaks, the lines are cut at the length that was given, or else at 80. */
  hasLineBreaks: boolean;
  /** Why nothing, or not all, can be shown. */
  obstacle: string | null;
}

/** The first records as a format reads them. Nothing in it is masked. */
export interface Preview {
  kind: FileKind;
  header: Header | null;
  records: EnrollmentRecord[];
  /** What keeps the file from being read, as far as its first records show. */
  faults: string[];
}

const PREVIEW_RECORDS = 10;
const EMPTY = { lines: [], lastLines: [], hasLineBreaks: true, segments: [], places: [], obstacle: null };

/** `length` is that of a record, for a file without line breaks. Of a roster it tells only the kind. */
export async function sampleOf({ source, name }: SubmittedFile, { length }: { length?: number } = {}): Promise<Sample> {
  const head = await headOf(source);
  const kind = evidentKindOf(head) ?? (mayBeRoster(head, name) ? 'roster' : 'own-layout');
  if (kind === 'roster') return { ...EMPTY, kind };
  if (kind === 'own-layout') return { ...EMPTY, kind, ...(await sampleLines(source(), length)) };
  try {
    return { ...EMPTY, kind, ...(await sampleSegments(x12TextOf(source, new Set()))) };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { ...EMPTY, kind, obstacle: error.message };
  }
}

export async function previewOf(file: SubmittedFile, data: ReferenceData | Reference): Promise<Preview> {
  const { kind, header, reader, details } = await openFile(
    file,
    data instanceof Reference ? data : new Reference(data),
  );
  const records: EnrollmentRecord[] = [];
  for await (const batch of details()) {
    for (let index = 0; index < batch.count && records.length < PREVIEW_RECORDS; index++)
      records.push(readDetail(batch.side, lineAt(batch, index)));
    if (records.length === PREVIEW_RECORDS) break;
  }
  const faults = [reader.obstacle ?? [], (reader.faults ?? []).map(({ message }) => message)].flat();
  return { kind, header, records, faults };
}
