import { isUsableSsn } from '@cler/fehb';
import { BATCH_LINES, DETAIL_LAYOUTS, endOf, fieldOf, lineAt, readAmount, type DetailBatch } from '@cler/layouts';
import { editLine, isRejected, type EditedLine } from './edit-line';
import type { Sender } from './edits';
import { FastPath } from './fast-path';

const AMOUNT = fieldOf(DETAIL_LAYOUTS.payroll, 'amount');

/** A batch of canonical lines with the outcome of tier 1. The next batch overwrites it. */
export interface EditedBatch extends DetailBatch {
  /** The usable enrollee SSN, or 0. */
  ssns: Int32Array;
  /** Cents; 0 where blank or unreadable, and on the carrier's side. */
  amounts: Int32Array;
  rejected: Uint8Array;
  /** Two numbers a record, both 0 where the fast path did not recognize it. */
  fingerprints: Int32Array;
}

/** Hears of each line that has a tier 1 code. */
export type FaultListener = (edited: EditedLine, text: string, batch: DetailBatch, index: number) => void;

/** Runs tier 1 over the batches of one file. */
export class BatchEditor {
  private readonly fastPath: FastPath;
  private readonly columns = {
    ssns: new Int32Array(BATCH_LINES),
    amounts: new Int32Array(BATCH_LINES),
    rejected: new Uint8Array(BATCH_LINES),
    fingerprints: new Int32Array(2 * BATCH_LINES),
  };
  private readonly unrecognized = new Int32Array(BATCH_LINES);
  private overpunched = false;

  constructor(
    private readonly sender: Sender,
    private readonly onFault: FaultListener,
  ) {
    this.fastPath = new FastPath(sender);
  }

  get sawOverpunch(): boolean {
    return this.overpunched || this.fastPath.sawOverpunch;
  }

  edit(batch: DetailBatch): EditedBatch {
    const { side, count, bytes, starts, ends, lines, marks } = batch;
    const { ssns, amounts, rejected, fingerprints } = this.columns;
    rejected.fill(0);
    const left = this.takeFastPath(batch, new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    for (const index of this.unrecognized.subarray(0, left)) this.editByTheRules(batch, index);
    return { side, count, bytes, starts, ends, lines, marks, ssns, amounts, rejected, fingerprints };
  }

  /** Returns how many records it did not recognize. Their edits stay out of this loop, so that it is compiled once. */
  private takeFastPath(batch: DetailBatch, view: DataView): number {
    const { fastPath, unrecognized } = this;
    const { ssns, amounts, fingerprints } = this.columns;
    let left = 0;
    for (let index = 0; index < batch.count; index++) {
      if (fastPath.recognizes(batch, view, index)) {
        ssns[index] = fastPath.ssn;
        amounts[index] = fastPath.amount;
        fingerprints[2 * index] = fastPath.fingerprint.high | 1;
        fingerprints[2 * index + 1] = fastPath.fingerprint.low;
      } else unrecognized[left++] = index;
    }
    return left;
  }

  private editByTheRules(batch: DetailBatch, index: number): void {
    const { ssns, amounts, rejected, fingerprints } = this.columns;
    const text = lineAt(batch, index);
    const edited = editLine(text, batch.marks[index]!, this.sender);
    const { record, faults } = edited;
    ssns[index] = isUsableSsn(record.ssn) ? Number(record.ssn) : 0;
    amounts[index] = batch.side === 'payroll' ? (record.amount ?? this.amountOfAnyLine(text)) : 0;
    if (record.amount !== null && /[^\d ]/.test(text[endOf(AMOUNT) - 1]!)) this.overpunched = true;
    fingerprints[2 * index] = fingerprints[2 * index + 1] = 0;
    rejected[index] = Number(isRejected(faults));
    if (faults.length > 0) this.onFault(edited, text, batch, index);
  }

  /** A line that is no detail record still counts as one, in the total too. */
  private amountOfAnyLine(text: string): number {
    return (
      readAmount(
        text
          .slice(AMOUNT.start - 1, endOf(AMOUNT))
          .trim()
          .toUpperCase(),
      ) ?? 0
    );
  }
}
