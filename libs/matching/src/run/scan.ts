import type { ReferenceData } from '@cler/fehb';
import type { EditedBatch } from '../edit/batch-editor';
import { validateFile, type ValidationOptions } from '../judge/validate-file';
import type { Validation } from '../judge/validation';
import type { Source } from '../source';

/**
 * A file as the join needs it: SCAN_WIDTH numbers for each detail. It holds SSNs in clear, and is good only with the
 * reference data that it was made with.
 */
export type Scan = Int32Array;

export const SCAN_WIDTH = 4;
/** The SSN is 0 where the record has no usable one or is rejected; the fingerprint, where it needs a closer look. */
export const [SSN, PRINT_HIGH, PRINT_LOW, LINE] = [0, 1, 2, 3];

function scanOf({ count, ssns, rejected, fingerprints, lines }: EditedBatch): Scan {
  const scan = new Int32Array(count * SCAN_WIDTH);
  for (let index = 0, at = 0; index < count; index++, at += SCAN_WIDTH) {
    scan[at + SSN] = rejected[index] ? 0 : ssns[index]!;
    scan[at + PRINT_HIGH] = fingerprints[2 * index]!;
    scan[at + PRINT_LOW] = fingerprints[2 * index + 1]!;
    scan[at + LINE] = lines[index]!;
  }
  return scan;
}

/** Validates a file, and keeps its scan. */
export async function scanFile(
  source: Source,
  reference: ReferenceData,
  { onBatch, onBytes }: ValidationOptions = {},
): Promise<{ validation: Validation; scan: Scan }> {
  const parts: Scan[] = [];
  const validation = await validateFile(source, reference, {
    onBytes,
    onBatch: (batch) => {
      parts.push(scanOf(batch));
      return onBatch?.(batch);
    },
  });
  const scan = new Int32Array(validation.counts.details * SCAN_WIDTH);
  let at = 0;
  for (const part of parts) {
    scan.set(part, at);
    at += part.length;
  }
  return { validation, scan };
}

export function scanToBytes(scan: Scan): Buffer {
  return Buffer.from(scan.buffer, scan.byteOffset, scan.byteLength);
}

export function scanFromBytes(bytes: Uint8Array): Scan {
  const aligned = bytes.byteOffset % Int32Array.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / Int32Array.BYTES_PER_ELEMENT);
}
