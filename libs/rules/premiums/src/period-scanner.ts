import { DETAIL_LAYOUTS, byteOffsetOf, fieldOf, lineAt, readDetail } from '@cler/layouts';
import { enrolleeOf, type EditedBatch } from '@cler/matching';
import { enrolleeKey, NOBODY, type EnrolleeKey } from './enrollee-key';
import { inKeyOrder } from './key-order';
import { copyRows, emptyScan, pickRows, REJECTED, type PeriodScan } from './period-scan';

const CODE = fieldOf(DETAIL_LAYOUTS.payroll, 'enrollmentCode');
const NOT_ASCII = 0x808080;
const FIRST_ROWS = 1024;

/** Makes the scan of an office's pay-period file from the batches of its validation. */
export class PeriodScanner {
  private scan = emptyScan(FIRST_ROWS, []);
  private rows = 0;
  /** By the three bytes of a code as it was sent, and by its text. */
  private readonly codeNumbers = new Map<number | string, number>();

  constructor(private readonly office: string) {}

  add(batch: EditedBatch): void {
    this.makeRoom(batch.count);
    const { keys, amounts, codes, lines } = this.scan;
    for (let index = 0; index < batch.count; index++) {
      const key = batch.ssns[index]! || this.keyWithoutSsn(batch, index);
      if (key === NOBODY) continue;
      keys[this.rows] = key;
      amounts[this.rows] = batch.amounts[index]!;
      codes[this.rows] = batch.rejected[index] ? REJECTED : this.codeAt(batch, index);
      lines[this.rows++] = batch.lines[index]!;
    }
  }

  finish(): PeriodScan {
    return pickRows(this.scan, inKeyOrder(this.scan.keys.subarray(0, this.rows)));
  }

  private makeRoom(more: number): void {
    if (this.rows + more <= this.scan.keys.length) return;
    const larger = emptyScan(2 * (this.rows + more), this.scan.enrollmentCodes);
    copyRows(this.scan, larger, 0);
    this.scan = larger;
  }

  private keyWithoutSsn(batch: EditedBatch, index: number): EnrolleeKey {
    return enrolleeKey(enrolleeOf(readDetail('payroll', lineAt(batch, index)), this.office));
  }

  private codeAt(batch: EditedBatch, index: number): number {
    const { bytes } = batch;
    const start = batch.starts[index]!;
    const isAscii = batch.ends[index]! - start === DETAIL_LAYOUTS.payroll.length;
    const at = isAscii ? start + CODE.start - 1 : byteOffsetOf(bytes, start, CODE.start);
    const sent = (bytes[at]! << 16) | (bytes[at + 1]! << 8) | bytes[at + 2]!;
    let number = this.codeNumbers.get(sent);
    if (number !== undefined) return number;
    const code = readDetail('payroll', lineAt(batch, index)).enrollmentCode;
    number = this.codeNumbers.get(code) ?? this.scan.enrollmentCodes.push(code) - 1;
    this.codeNumbers.set(code, number);
    if ((sent & NOT_ASCII) === 0) this.codeNumbers.set(sent, number);
    return number;
  }
}
