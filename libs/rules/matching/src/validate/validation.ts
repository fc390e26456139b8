import type { Cents, EnrollmentRecord, RejectionKind, RecordCode, Side } from '@cler/fehb';
import type { Original } from '@cler/formats';
import type { Header } from '@cler/layouts';

/** One reason to reject a file. The message stands alone: it names the line, the cause and the remedy. */
export interface RejectionReason {
  cause: RejectionKind;
  code: number;
  line: number | null;
  message: string;
}

/** One tier 1 code on one line. */
export interface RecordProblem {
  line: number;
  /** Where the record stands in a file of another format, as in "row 12". */
  origin?: string;
  code: RecordCode;
  rejects: boolean;
  /** Null where it is about the whole line. `start` and `length` are its place in `maskedLine`. */
  field: { name: keyof EnrollmentRecord; label: string; start: number; length: number } | null;
  message: string;
  /** The line in the standard layout, its SSNs and ids masked. */
  maskedLine: string;
}

export interface FileCounts {
  details: number;
  /** Records with an error (101–112), the rejected ones among them. */
  inError: number;
  rejected: number;
  /** Records with a warning and no error. */
  warnings: number;
}

/** What a file's content shows. `causesToReject` adds what depends on the circumstances. */
export interface Validation {
  side: Side | null;
  header: Header | null;
  /** How the file was saved, such as "gzip, UTF-8, CRLF line endings". */
  detected: string;
  counts: FileCounts;
  /** The sum of the details' amounts. */
  total: Cents;
  causes: RejectionReason[];
  /** The first hundred errors, and warnings as far as they leave room, in the order of the lines. */
  problems: RecordProblem[];
  original: Original;
}
