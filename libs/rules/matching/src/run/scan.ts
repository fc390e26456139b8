import { Reference, type ReferenceData } from '@cler/fehb';
import { DETAIL_LAYOUTS, fieldOf } from '@cler/layouts';
import type { EditedBatch } from '../edit/batch-editor';
import { ssnAt } from '../edit/field-bytes';
import { validate, type ValidationOptions } from '../validate/validate-file';
import type { Validation } from '../validate/validation';
import { open, type Source } from '../source';

/**
 * A file as the join needs it. It holds SSNs in clear, and is good only with the reference data that it was made with.
 *
 * First come the bounds of its groups and its stride, then four numbers for each detail: the SSN, the two halves of the fingerprint
 * (0 where it needs a closer look) and the line. A hash of the SSN picks the group, so that the join can take one group
 * at a time and stay within the processor's cache.
 */
export type Scan = Int32Array;

export const SCAN_WIDTH = 4;
export const SSN_GROUPS = 1024;
/** The group of the records that are rejected or have no usable SSN. */
export const NO_SSN_GROUP = SSN_GROUPS;

const STRIDE = SSN_GROUPS + 2;
const FIRST_DETAIL = STRIDE + 2;

const PSEUDO_SSN = fieldOf(DETAIL_LAYOUTS.payroll, 'pseudoSsn').start - 1;

const groupOf = (ssn: number): number => (ssn === 0 ? NO_SSN_GROUP : Math.imul(ssn, 0x9e3779b1) >>> 22);

export function detailsIn(scan: Scan): number {
  return (scan.length - FIRST_DETAIL) / SCAN_WIDTH;
}

export function strideOf(scan: Scan): number {
  return scan[STRIDE]!;
}

export function lastLineIn(scan: Scan): number {
  let last = 0;
  for (let at = FIRST_DETAIL + SCAN_WIDTH - 1; at < scan.length; at += SCAN_WIDTH) last = Math.max(last, scan[at]!);
  return last;
}

/** Whether a record that was not rejected has this enrollee SSN. */
export function holdsSsn(scan: Scan, ssn: string): boolean {
  const wanted = Number(ssn);
  const group = groupOf(wanted);
  for (let at = scan[group]!; at < scan[group + 1]!; at += SCAN_WIDTH) if (scan[at] === wanted) return true;
  return false;
}

function rowsOf(batch: EditedBatch, groupSizes: Int32Array): Int32Array {
  const { count, ssns, rejected, fingerprints, lines, bytes, starts } = batch;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const rows = new Int32Array(count * SCAN_WIDTH);
  for (let index = 0, at = 0; index < count; index++) {
    const ssn = rejected[index] === 0 ? ssns[index]! : 0;
    groupSizes[groupOf(ssn)]!++;
    rows[at++] = ssn;
    // A run must come across every pseudo SSN, also on a pair that agrees in all.
    const high = fingerprints[2 * index]!;
    rows[at++] = high !== 0 && ssnAt(view, starts[index]! + PSEUDO_SSN) === 0 ? high : 0;
    rows[at++] = fingerprints[2 * index + 1]!;
    rows[at++] = lines[index]!;
  }
  return rows;
}

function inGroups(batches: Int32Array[], groupSizes: Int32Array, details: number): Scan {
  const scan = new Int32Array(FIRST_DETAIL + details * SCAN_WIDTH);
  scan[0] = FIRST_DETAIL;
  groupSizes.forEach((size, group) => (scan[group + 1] = scan[group]! + size * SCAN_WIDTH));
  const next = scan.slice(0, groupSizes.length);
  for (const rows of batches) {
    for (let from = 0; from < rows.length; from += SCAN_WIDTH) {
      const group = groupOf(rows[from]!);
      const to = next[group]!;
      for (let column = 0; column < SCAN_WIDTH; column++) scan[to + column] = rows[from + column]!;
      next[group] = to + SCAN_WIDTH;
    }
  }
  return scan;
}

/** Validates a file, and keeps its scan. */
export async function scanFile(
  source: Source,
  data: ReferenceData | Reference,
  { onBatch, onBytes, listProblems }: Omit<ValidationOptions, 'onConverted'> = {},
): Promise<{ validation: Validation; scan: Scan }> {
  const batches: Int32Array[] = [];
  const groupSizes = new Int32Array(SSN_GROUPS + 1);
  const reference = Reference.of(data);
  const file = await open(source, reference, onBytes);
  const validation = await validate(
    file,
    reference,
    (batch) => {
      batches.push(rowsOf(batch, groupSizes));
      return onBatch?.(batch);
    },
    listProblems,
  );
  const scan = inGroups(batches, groupSizes, validation.counts.details);
  scan[STRIDE] = file.reader.stride;
  return { validation, scan };
}

export function scanToBytes(scan: Scan): Buffer {
  return Buffer.from(scan.buffer, scan.byteOffset, scan.byteLength);
}

export function scanFromBytes(bytes: Uint8Array): Scan {
  const aligned = bytes.byteOffset % Int32Array.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / Int32Array.BYTES_PER_ELEMENT);
}
