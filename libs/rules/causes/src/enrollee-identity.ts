import { isUsableSsn, type EnrollmentRecord } from '@cler/fehb';
import { foldName } from '@cler/matching';

export type Identity = Pick<
  EnrollmentRecord,
  'ssn' | 'annuitantSsn' | 'pseudoSsn' | 'payrollId' | 'carrierId' | 'lastName' | 'firstName'
>;

const ssnsOf = ({ ssn, annuitantSsn, pseudoSsn }: Identity): string[] =>
  [ssn, annuitantSsn, pseudoSsn].filter(isUsableSsn);

/**
 * Two records that share a key may be about one enrollee. The keys hold SSNs in clear.
 * @param office the sender of a payroll record, or the office of a carrier record's discrepancy
 */
export function enrolleeKeysOf(record: Identity, office: string): string[] {
  const { ssn, annuitantSsn, pseudoSsn, payrollId, lastName } = record;
  // A carrier may hold an office's pseudo SSN as the enrollee's SSN. Two offices may give out the same one.
  const pseudoKeys = [ssn, pseudoSsn]
    .filter(isUsableSsn)
    .flatMap((each) => [`pseudo:${office}:${each}`, `pseudo-and-name:${each}:${foldName(lastName)}`]);
  return [
    ...[ssn, annuitantSsn].filter(isUsableSsn).map((each) => `ssn:${each}`),
    ...pseudoKeys,
    ...(payrollId ? [`payroll-id:${office}:${payrollId}`] : []),
  ];
}

/**
 * Whether a form names the person of the carrier's record and nobody else. The payroll record that is paired with it
 * may fill its gaps, but not replace its SSN, since the carrier would look that one up.
 */
export function isSamePerson(
  form: Identity,
  { carrier, payroll }: Record<'carrier' | 'payroll', Identity | null>,
): boolean {
  if (!carrier) return false;
  const records = payroll ? [carrier, payroll] : [carrier];
  const isKnown = (field: 'payrollId' | 'carrierId'): boolean =>
    !form[field] || records.some((record) => record[field] === form[field]);
  const keepsSsn = !form.ssn || !isUsableSsn(carrier.ssn) || ssnsOf(form).includes(carrier.ssn);
  return (
    keepsSsn &&
    ssnsOf(form).every((ssn) => records.flatMap(ssnsOf).includes(ssn)) &&
    isKnown('payrollId') &&
    isKnown('carrierId') &&
    records.some(
      ({ lastName, firstName }) => beginAlike(form.lastName, lastName) && beginAlike(form.firstName, firstName),
    )
  );
}

/** A record may cut a name short, or hold the whole name in its last-name field. */
function beginAlike(one: string, other: string): boolean {
  const [a, b] = [foldName(one), foldName(other)];
  return a.startsWith(b) || b.startsWith(a);
}
