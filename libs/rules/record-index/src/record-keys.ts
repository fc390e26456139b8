import type { Side } from '@cler/fehb';
import { foldNameBytes } from '@cler/matching';
import { KEY_KINDS, MOST_KEY_BYTES, textKey } from './keys';
import { fieldNumber, type LineFields } from './lines/line-fields';
import type { Entry } from './segments/entry';

// The keys of `keys.ts`, made from a line's bytes. The two sides' layouts have these fields in the same places.

const SIDE: Side = 'payroll';
export const ANNUITANT_SSN = fieldNumber(SIDE, 'annuitantSsn');
export const PSEUDO_SSN = fieldNumber(SIDE, 'pseudoSsn');
const PAYROLL_ID = fieldNumber(SIDE, 'payrollId');
const FIRST_NAME = fieldNumber(SIDE, 'firstName');
const LAST_NAME = fieldNumber(SIDE, 'lastName');

const SPACE = 0x20;
const ZERO = 0x30;
const LOWER_A = 0x61;

/** The SSN in that field if it is usable, or else 0. */
export function usableSsnIn(fields: LineFields, field: number): number {
  const start = fields.startOf(field);
  let ssn = 0;
  for (let at = start; at < start + 9; at++) {
    const digit = fields.bytes[at]! - ZERO;
    if (digit < 0 || digit > 9) return 0;
    ssn = 10 * ssn + digit;
  }
  return ssn % 111_111_111 === 0 || ssn === 123_456_789 ? 0 : ssn;
}

export function setSsnKey(entry: Entry, ssn: number): void {
  const { keyBytes } = entry;
  keyBytes[0] = KEY_KINDS.ssn.charCodeAt(0);
  for (let at = 4; at > 0; at--, ssn >>>= 8) keyBytes[at] = ssn;
  entry.keyLength = 5;
}

export function setNameKey(entry: Entry, fields: LineFields): void {
  const { keyBytes } = entry;
  keyBytes[0] = KEY_KINDS.name.charCodeAt(0);
  let end = foldNameBytes(fields.bytes, fields.startOf(LAST_NAME), fields.endOf(LAST_NAME), keyBytes, 1);
  keyBytes[end++] = SPACE;
  end = foldNameBytes(fields.bytes, fields.startOf(FIRST_NAME), fields.endOf(FIRST_NAME), keyBytes, end);
  entry.keyLength = Math.min(end, MOST_KEY_BYTES);
}

/** False where the record has no payroll id. One of all zeros is none. */
export function setPayrollIdKey(entry: Entry, fields: LineFields): boolean {
  const { keyBytes } = entry;
  let isFilled = false;
  let end = 1;
  for (let at = fields.startOf(PAYROLL_ID), to = fields.endOf(PAYROLL_ID); at < to; at++) {
    const byte = fields.bytes[at]!;
    if (byte >= LOWER_A) {
      entry.key = textKey('payrollId', fields.code(PAYROLL_ID));
      return true;
    }
    if (byte === SPACE && end === 1) continue;
    isFilled ||= byte !== ZERO;
    keyBytes[end++] = byte;
  }
  keyBytes[0] = KEY_KINDS.payrollId.charCodeAt(0);
  entry.keyLength = end;
  return isFilled;
}
