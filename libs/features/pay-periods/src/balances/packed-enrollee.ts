import type { Keyring, Sealed } from '@cler/encryption';
import { BLANK_RECORD, type EnrollmentRecord } from '@cler/fehb';

const FIELDS = ['lastName', 'firstName', 'ssn', 'payrollId', 'pseudoSsn', 'annuitantSsn'] as const;

/** This is a stored format: the values of `FIELDS`, whose names would double its size. */
export type PackedEnrollee = string[];

export function sealEnrollee(keyring: Keyring, record: EnrollmentRecord): Sealed<PackedEnrollee> {
  return keyring.sealJson(FIELDS.map((name) => record[name]));
}

/** A record that has only the name and the ids. */
export function openEnrollee(keyring: Keyring, sealed: Sealed<PackedEnrollee>): EnrollmentRecord {
  const record = { ...BLANK_RECORD };
  const values = keyring.unsealJson(sealed);
  FIELDS.forEach((name, index) => (record[name] = values[index] ?? ''));
  return record;
}
