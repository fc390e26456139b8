import type { Source } from '@cler/decoding';
import type { EnrollmentRecord, RejectionKind, Problem } from '@cler/fehb';
import type { DetailReader, KnownHeading } from '@cler/layouts';
import type { ColumnReading } from '@cler/tables';
import type { Interchange, MemberCounts } from '@cler/x12';

export type FileKind = 'standard' | 'own-layout' | 'x12-834' | 'roster';

/** What is known of a file before it is read. It counts only where the file does not say. */
export interface Known extends KnownHeading {
  /** The sender's id, from a sign-in, a hub folder, a flag or the file's name. */
  from?: string;
  /** Whether an X12 interchange that is marked as a test is rejected. */
  refusesTests?: boolean;
  /** Whether an 834 is read as that of `from` and as of `asOf`, whatever it says itself. */
  overrides?: boolean;
}

/** A file as a submitter sent it, in any format. */
export interface SubmittedFile {
  source: Source;
  name: string;
  known?: Known;
}

/** What a file showed beyond the enrollment file that it stands for. It is plain data, and holds no whole SSN. */
export interface Original extends MemberCounts {
  kind: FileKind;
  /** What was left out, repaired or assumed. */
  notices: Problem[];
  /** How a roster's columns were understood. */
  columns: ColumnReading[];
  /** The first records of a roster or an 834, masked. */
  preview: EnrollmentRecord[];
  /** Each is answered with a 999. */
  interchanges: Interchange[];
}

/** A reason to reject a file that only its format can show. The message names the row or segment. */
export interface FormatFault {
  cause: RejectionKind;
  message: string;
}

export interface FormatReader extends DetailReader {
  readonly faults?: FormatFault[];
  readonly original?: Partial<Original>;
  /** Where a detail of the latest batch stands in the file, as in "row 12". */
  originOf?: (index: number) => string;
}
