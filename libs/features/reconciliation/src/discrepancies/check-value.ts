import { createHmac } from 'node:crypto';
import type { Keyring } from '@cler/encryption';
import type { FindingDetail } from '../findings/finding-detail';

const DIGEST_LENGTH = 8;

/**
 * Stands for a discrepancy as someone saw it on a downloaded sheet: its number, its version and the values of its
 * records. It is keyed, because a plain hash would help to guess an SSN.
 */
export function checkValueOf(
  keyring: Keyring,
  { id, version }: { id: number; version: number },
  { payroll, carrier }: FindingDetail,
): string {
  const digest = createHmac('sha256', keyring.keyFor('check value'))
    .update(JSON.stringify([id, version, payroll?.filled, carrier?.filled]))
    .digest('hex');
  // The letter keeps a spreadsheet from taking it for a number.
  return `V${digest.slice(0, DIGEST_LENGTH).toUpperCase()}`;
}
