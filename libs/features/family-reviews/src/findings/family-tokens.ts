import { hash } from 'node:crypto';
import { TOKEN_BLOCK, type Keyring } from '@cler/encryption';
import { isUsableSsn, type EnrollmentRecord } from '@cler/fehb';

// Stored reviews are found again by these texts, so they never change.

/** Who an enrollee is to a carrier, in any quarter. */
export function enrolleeKeyOf(carrierId: string, enrollee: EnrollmentRecord): string {
  const { ssn, pseudoSsn, payrollId, annuitantSsn, lastName, firstName } = enrollee;
  return [carrierId, ...(isUsableSsn(ssn) ? [ssn] : [pseudoSsn, payrollId, annuitantSsn, lastName, firstName])].join();
}

/** A token of one block, however long the texts are. */
export function tokenOf(keyring: Keyring, ...texts: string[]): Buffer {
  return keyring.token(hash('sha256', texts.join('\n'), 'base64').slice(0, TOKEN_BLOCK));
}
