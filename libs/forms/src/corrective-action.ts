import type { Day, EnrollmentRecord, Quarter } from '@cler/fehb';
import { Readable } from 'node:stream';
import { carrierCopy, withoutRealSsn } from './carrier-copy';
import type { Form } from './form-schemas';

/** One thing that an office asks of a carrier. Give the records whole: the writers hide what a carrier may not see. */
export interface CorrectiveAction {
  /** Up to 36 characters. */
  discrepancyId: string;
  quarter: Quarter;
  codes: readonly number[];
  reason: number;
  action: number;
  note: string;
  officeId: string;
  payroll: EnrollmentRecord | null;
  carrier: EnrollmentRecord | null;
  /** A released form. */
  form: Form | null;
}

export interface CorrectiveFileHeading {
  carrierId: string;
  carrierName: string;
  quarter: Quarter;
  /** Counts the carrier's files of the quarter, from 1. */
  sequence: number;
  createdOn: Day;
}

export type CorrectiveActions = AsyncIterable<CorrectiveAction> | Iterable<CorrectiveAction>;

const CHUNK_CHARACTERS = 65_536;

/** `enrollee` is the carrier's own record where there is one, since that is what it must find. */
export function asCarrierSees(item: CorrectiveAction): CorrectiveAction & { enrollee: EnrollmentRecord } {
  const { payroll, carrier, form } = item;
  const identities = [payroll, carrier, form?.enrollee].filter((identity) => !!identity);
  const seen = withoutRealSsn(
    { note: item.note, enrollee: carrier ?? payroll, form: form && carrierCopy(form, payroll) },
    identities,
  );
  if (!seen.enrollee) throw new Error(`Discrepancy ${item.discrepancyId} has no record.`);
  return { ...item, ...seen, enrollee: seen.enrollee };
}

async function* inChunks(pieces: AsyncIterable<string>): AsyncGenerator<Buffer> {
  let chunk = '';
  for await (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(chunk);
    chunk = '';
  }
  if (chunk !== '') yield Buffer.from(chunk);
}

export function streamOf(pieces: AsyncIterable<string>): Readable {
  return Readable.from(inChunks(pieces), { objectMode: false });
}
