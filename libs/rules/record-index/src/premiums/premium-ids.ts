import { isUsableSsn, type EnrollmentRecord } from '@cler/fehb';

// The hashes are part of a stored format.

export const ID_KINDS = { ssn: 0, annuitantSsn: 1, pseudoSsn: 2, payrollId: 3 } as const;

export type Ids = Pick<EnrollmentRecord, keyof typeof ID_KINDS>;

/** An id to look for in pay-period files. It may hold an SSN in clear. */
export interface PremiumId {
  kind: number;
  /** An SSN, or one hash of a payroll id. */
  value: number;
  /** Chooses the block. For a payroll id it is independent of `value`, so that two ids rarely agree in both. */
  hash: number;
  /** The only office in whose files the id means this enrollee. */
  officeId: string | null;
}

function scramble(value: number): number {
  const mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (again ^ (again >>> 16)) >>> 2;
}

export const hashOfSsn = scramble;

export function hashesOfPayrollId(bytes: Uint8Array, from: number, to: number): Pick<PremiumId, 'value' | 'hash'> {
  let [value, hash] = [0x2545f491, 0x6b43a9b5];
  for (let at = from; at < to; at++) {
    value = Math.imul(value ^ bytes[at]!, 0x01000193);
    hash = scramble(hash + bytes[at]!);
  }
  return { value, hash };
}

function idOf(kind: keyof Ids, text: string, office: string): PremiumId[] {
  if (kind === 'payrollId') {
    const bytes = Buffer.from(text);
    return text ? [{ kind: ID_KINDS[kind], ...hashesOfPayrollId(bytes, 0, bytes.length), officeId: office }] : [];
  }
  const [value, officeId] = [Number(text), kind === 'pseudoSsn' ? office : null];
  return isUsableSsn(text) ? [{ kind: ID_KINDS[kind], value, hash: hashOfSsn(value), officeId }] : [];
}

/** Every id under which an office may pay for the enrollee of a record. One side may hold an SSN in another field. */
export function possibleIdsOf({ ssn, annuitantSsn, pseudoSsn, payrollId }: Ids, office: string): PremiumId[] {
  return [
    ...[ssn, annuitantSsn].flatMap((each) => [...idOf('ssn', each, office), ...idOf('annuitantSsn', each, office)]),
    ...[ssn, pseudoSsn].flatMap((each) => idOf('pseudoSsn', each, office)),
    ...idOf('ssn', pseudoSsn, office).map((id) => ({ ...id, officeId: office })),
    ...idOf('payrollId', payrollId, office),
  ];
}

/** The one id by which a payroll record's enrollee is known. Survivors share an annuitant's SSN, so that is none. */
export function ownIdsOf(ids: Ids, office: string): PremiumId[] {
  return (['ssn', 'payrollId', 'pseudoSsn'] as const).flatMap((kind) => idOf(kind, ids[kind], office)).slice(0, 1);
}
