import type { Day, EnrollmentRecord, Quarter } from '@cler/fehb';
import { Readable } from 'node:stream';
import { carrierCopy, withoutRealSsn } from './carrier-copy';
import { formFor, type Part } from './derived-forms';
import type { Form } from './form-schemas';
import type { MemberAction } from './member-action';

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
  /** On a change of carrier. Give both carriers the same records and form. */
  part?: Part;
}

export interface CorrectiveFileHeading {
  carrierId: string;
  carrierName: string;
  quarter: Quarter;
  /** Counts the carrier's files of the quarter, from 1. */
  sequence: number;
  createdOn: Day;
}

export type CorrectiveActions =
  AsyncIterable<CorrectiveAction | MemberAction> | Iterable<CorrectiveAction | MemberAction>;

const CHUNK_CHARACTERS = 65_536;

/** `enrollee` is the carrier's own record where there is one, since that is what it must find. */
export function asCarrierSees(item: CorrectiveAction): CorrectiveAction & { enrollee: EnrollmentRecord } {
  const { payroll, part } = item;
  const form = item.form && formFor(part, item.form, item.carrier);
  const identities = [payroll, item.carrier, form?.enrollee].filter((identity) => !!identity);
  // The carrier record is the losing carrier's, and means nothing to the gaining one.
  const carrier = part === 'gaining' ? null : item.carrier;
  const seen = withoutRealSsn(
    { note: item.note, enrollee: carrier ?? payroll, form: form && carrierCopy(form, payroll) },
    identities,
  );
  if (!seen.enrollee) throw new Error(`Discrepancy ${item.discrepancyId} has no record.`);
  return { ...item, ...seen, carrier, enrollee: seen.enrollee };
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
