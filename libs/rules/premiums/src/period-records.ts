import { inKeyOrder } from './key-order';
import { copyRows, emptyScan, pickRows, REJECTED, type PeriodScan } from './period-scan';

export interface ScannedFile {
  /** Whatever number the caller knows the file by. */
  file: number;
  scan: PeriodScan;
}

/** The records of several files as one scan. An enrollee's rows are in the order in which they were sent. */
export interface PeriodRecords extends PeriodScan {
  fileOf: (row: number) => number;
}

export function recordsOfFiles(files: ScannedFile[]): PeriodRecords {
  const [first] = files;
  if (first && files.length === 1) return { ...first.scan, fileOf: () => first.file };

  const enrollmentCodes = [...new Set(files.flatMap(({ scan }) => scan.enrollmentCodes))];
  const numbers = new Map(enrollmentCodes.map((code, number) => [code, number]));
  const rows = files.reduce((sum, { scan }) => sum + scan.keys.length, 0);
  const [whole, positions] = [emptyScan(rows, enrollmentCodes), new Int32Array(rows)];
  let filled = 0;
  for (const [position, { scan }] of files.entries()) {
    const renumbered = scan.enrollmentCodes.map((code) => numbers.get(code)!);
    const codes = scan.codes.map((code) => (code === REJECTED ? REJECTED : renumbered[code]!));
    copyRows({ ...scan, codes }, whole, filled);
    positions.fill(position, filled, (filled += codes.length));
  }
  const order = inKeyOrder(whole.keys);
  return { ...pickRows(whole, order), fileOf: (row) => files[positions[order[row]!]!]!.file };
}
