import { deserialize, serialize } from 'node:v8';

/**
 * A pay-period file as columns, with a row for each record that shows whose it is, in the order of the keys. It holds
 * SSNs in clear, and nothing that depends on the rates.
 */
export interface PeriodScan {
  keys: Float64Array;
  amounts: Int32Array;
  /** Places in `enrollmentCodes`, or REJECTED. */
  codes: Int32Array;
  lines: Int32Array;
  enrollmentCodes: string[];
}

export const REJECTED = -1;

export function emptyScan(rows: number, enrollmentCodes: string[]): PeriodScan {
  const column = (): Int32Array => new Int32Array(rows);
  return { keys: new Float64Array(rows), amounts: column(), codes: column(), lines: column(), enrollmentCodes };
}

/** Copies all rows of a scan into another, from row `at` on. */
export function copyRows(from: PeriodScan, to: PeriodScan, at: number): void {
  for (const column of ['keys', 'amounts', 'codes', 'lines'] as const) to[column].set(from[column], at);
}

/** A scan of these rows, in this order. */
export function pickRows({ keys, amounts, codes, lines, enrollmentCodes }: PeriodScan, rows: Int32Array): PeriodScan {
  const picked = emptyScan(rows.length, enrollmentCodes);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at]!;
    picked.keys[at] = keys[row]!;
    picked.amounts[at] = amounts[row]!;
    picked.codes[at] = codes[row]!;
    picked.lines[at] = lines[row]!;
  }
  return picked;
}

export function periodScanToBytes(scan: PeriodScan): Buffer {
  return serialize(scan);
}

export function periodScanFromBytes(bytes: Uint8Array): PeriodScan {
  return deserialize(bytes) as PeriodScan;
}
