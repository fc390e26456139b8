import {
  reasonsToReject,
  codesOfReasons,
  CsvWriter,
  type ReceiptContext,
  type RejectionReason,
  type Validation,
} from '@cler/matching';
import type { CsvRow } from '@cler/tables';
import { createHash } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { noticesOf } from './describe-original';
import { fileSource, type InputFile } from './disk';

export interface ValidatedFile extends InputFile {
  validation: Validation;
}

export interface Transmission extends ValidatedFile {
  status: 'accepted' | 'rejected' | 'superseded';
  reasons: RejectionReason[];
  /** The earlier file whose bytes it repeats. It has that one's status, and adds no records. */
  sameAs: Transmission | null;
}

const COLUMNS = [
  ...['file', 'side', 'submitter', 'status', 'codes', 'records'],
  ...['in_error', 'left_out', 'detected', 'message', 'notices'],
];

async function digestOf({ path }: ValidatedFile): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of fileSource(path)()) hash.update(chunk);
  return hash.digest('hex');
}

async function findSame(file: ValidatedFile, others: Transmission[]): Promise<Transmission | null> {
  for (const other of others)
    if (other.bytes === file.bytes && (await digestOf(other)) === (await digestOf(file))) return other;
  return null;
}

/** Validates files as if they were sent in this order. */
export async function takeInOrder(files: ValidatedFile[], context: ReceiptContext): Promise<Transmission[]> {
  const accepted = new Map<string, Transmission[]>();
  const transmissions: Transmission[] = [];
  for (const file of files) {
    const { header } = file.validation;
    const sender = [header?.side, header?.submitter, header?.isPayPeriod ? header.asOfDate : header?.quarter].join();
    const earlier = accepted.get(sender) ?? [];
    const sameAs = await findSame(file, earlier);
    const reasons = sameAs ? [] : reasonsToReject(file.validation, { ...context, hasAcceptedFile: earlier.length > 0 });
    const transmission: Transmission = {
      ...file,
      status: reasons.length > 0 ? 'rejected' : 'accepted',
      reasons,
      sameAs,
    };
    transmissions.push(transmission);
    if (reasons.length > 0) continue;
    if (header?.processingCode === 'R' && !sameAs)
      for (const replaced of earlier.splice(0)) replaced.status = 'superseded';
    accepted.set(sender, [...earlier, transmission]);
  }
  return transmissions;
}

function rowOf({ name, status, reasons, sameAs, validation }: Transmission): CsvRow {
  const { side, header, counts, detected } = validation;
  const message = sameAs
    ? `The same bytes as ${sameAs.name}, so nothing was added.`
    : reasons.map((reason) => reason.message).join(' ');
  const codes = codesOfReasons(reasons).join(' ');
  return [
    name,
    side,
    header?.submitter,
    status,
    codes,
    counts.details,
    counts.inError,
    counts.rejected,
    detected,
    message,
    noticesOf(validation.original).join(' '),
  ];
}

/** Appends to a file that the caller has made. */
export function writeTransmissions(path: string, transmissions: Transmission[]): void {
  const csv = new CsvWriter((bytes) => appendFileSync(path, bytes));
  for (const row of [COLUMNS, ...transmissions.map(rowOf)]) csv.row(row);
  csv.flush();
}
