import type { Source } from '@cler/decoding';
import {
  formatCount,
  isQuarter,
  layoutTableOf,
  parseCompactDay,
  type Day,
  type Quarter,
  type Reference,
  type Side,
} from '@cler/fehb';
import {
  EnrollmentReader,
  movesOnlyFields,
  OwnLayoutReader,
  type DetailBatch,
  type Header,
  type Selection,
} from '@cler/layouts';
import type { FamilyMember } from '@cler/x12';
import { detectFormat, type Format } from './detect-format';
import { RosterFileReader } from './roster-file-reader';
import type { FileKind, FormatReader, Original, SubmittedFile } from './submitted-file';
import { X12FileReader } from './x12-file-reader';

/** A file of any format, open at its first detail. */
export interface OpenFile {
  kind: FileKind;
  /** Null where the file has no readable one; the reader's `obstacle` then says why. */
  header: Header | null;
  reader: FormatReader;
  /** Reads the details, and closes the file. Without that, close the reader. */
  details: (selection?: Selection) => AsyncGenerator<DetailBatch>;
  /** Where a detail of the latest batch stands in the file as it was sent. Null where its line number says so. */
  originOf: (batch: DetailBatch, index: number) => string | null;
  /** It is complete once the details have been read. */
  original: () => Original;
}

/** What a file's start says of it, or else what was known. Null where neither tells. */
export interface Identity {
  kind: FileKind;
  side: Side | null;
  /** It may be unknown to the reference data. */
  submitter: string | null;
  quarter: Quarter | null;
  asOf: Day | null;
  processingCode: string | null;
  isPayPeriod: boolean;
  /** Null for a quarter's file, and where the date is no date. */
  periodEnd: Day | null;
}

const NOTHING_MORE: Omit<Original, 'kind'> = {
  notices: [],
  leftOut: { noCoverage: 0, noSubscriber: 0 },
  familyMembers: 0,
  columns: [],
  preview: [],
  interchanges: [],
};

function opened(kind: FileKind, reader: FormatReader, header: Header | null): OpenFile {
  return {
    kind,
    header,
    reader,
    details: (selection) => reader.readDetails(selection),
    originOf: (batch, index) => {
      if (!(reader instanceof OwnLayoutReader)) return reader.originOf?.(index) ?? null;
      const sent = reader.sentLines[index] ?? 0;
      return sent === batch.lines[index] ? null : `line ${formatCount(sent)} as sent`;
    },
    original: () => ({ ...NOTHING_MORE, ...reader.original, kind }),
  };
}

function readerFor(format: Format, file: SubmittedFile, reference: Reference): FormatReader {
  if (format.kind === 'own-layout') return new OwnLayoutReader(file.source, format.owner, file.known ?? {});
  return format.kind === 'x12-834' ? new X12FileReader(file, reference) : new RosterFileReader(file, reference);
}

/**
 * Opens a file of any format as the enrollment file that it stands for. No content makes it throw. A bare source is
 * taken to have the standard header, footer and marks.
 */
export async function openFile(file: SubmittedFile | Source, reference: Reference): Promise<OpenFile> {
  const source = typeof file === 'function' ? file : file.source;
  const standard = new EnrollmentReader(source(), (side, id) => layoutTableOf(reference.submitter(side, id)?.layout));
  const header = await standard.readHeader();
  if (typeof file !== 'function') {
    const format = await detectFormat(file, header, reference);
    if (format.kind !== 'standard') {
      await standard.close();
      const reader = readerFor(format, file, reference);
      return opened(format.kind, reader, await reader.readHeader());
    }
  }
  const table = header && layoutTableOf(reference.submitter(header.side, header.submitter)?.layout);
  return opened(table && movesOnlyFields(table) ? 'own-layout' : 'standard', standard, header);
}

/** Reads no more of a file than it takes to tell its format and its heading. */
export async function identify(file: SubmittedFile, reference: Reference): Promise<Identity> {
  const { kind, header, reader } = await openFile(file, reference);
  await reader.close();
  const { from = null, quarter = null, asOf = null, processingCode = null, periodEnd = null } = file.known ?? {};
  if (!header)
    return {
      kind,
      side: reader.side,
      submitter: from,
      quarter,
      asOf,
      processingCode,
      isPayPeriod: periodEnd !== null,
      periodEnd,
    };
  const { isPayPeriod = false } = header;
  return {
    kind,
    side: header.side,
    submitter: header.submitter || from,
    quarter: isQuarter(header.quarter) ? header.quarter : quarter,
    asOf: parseCompactDay(header.asOfDate),
    processingCode: header.processingCode,
    isPayPeriod,
    periodEnd: isPayPeriod ? parseCompactDay(header.asOfDate) : null,
  };
}

/** The covered family members of an 834, some at a time. Any other file has none. */
export async function* familyMembersOf(file: SubmittedFile, reference: Reference): AsyncGenerator<FamilyMember[]> {
  const { reader } = await openFile(file, reference);
  await reader.close();
  if (reader instanceof X12FileReader) yield* reader.readFamily();
}
