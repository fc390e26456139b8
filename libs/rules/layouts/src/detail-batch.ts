import type { EnrollmentRecord, Side } from '@cler/fehb';

/** What a canonical line can no longer show of the line that was sent, as bits. */
export const LINE_MARKS = {
  noDetail: 1,
  textPastEnd: 2,
  /** The name reached one of its field's last two positions as the sender counted them: in bytes, or in its own layout. */
  firstNameFull: 4,
  lastNameFull: 8,
} as const;

/** Further marks, for a field that is blank because the value in an 834 did not fit. Fields that are edited together share one. */
export const TOO_LONG_MARKS: Partial<Record<keyof EnrollmentRecord, number>> = {
  payrollOffice: 16,
  enrollmentCode: 32,
  ...{ ssn: 64, annuitantSsn: 64, pseudoSsn: 64, payrollId: 64 },
  ...{ amount: 128, agency: 128, poi: 128 },
};

/**
 * Consecutive details in canonical form: the side's standard layout, filled to exactly its length in characters, in
 * UTF-8 (NFC), with no control characters. A line that has as many bytes as the layout has positions is all ASCII, so
 * its fields lie at their positions. The next batch overwrites this one.
 */
export interface DetailBatch {
  side: Side;
  count: number;
  bytes: Buffer;
  starts: Int32Array;
  ends: Int32Array;
  /** Line numbers in the enrollment file. */
  lines: Uint32Array;
  marks: Uint8Array;
}

export function lineAt({ bytes, starts, ends }: DetailBatch, index: number): string {
  return bytes.toString('utf8', starts[index], ends[index]);
}

/** Where a position (from 1) of a canonical line begins, for a line with characters beyond ASCII. */
export function byteOffsetOf(bytes: Uint8Array, lineStart: number, position: number): number {
  let at = lineStart;
  for (let passed = 1; passed < position; passed++) {
    const lead = bytes[at]!;
    at += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  }
  return at;
}
