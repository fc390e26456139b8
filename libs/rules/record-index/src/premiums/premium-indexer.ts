import type { Cents } from '@cler/fehb';
import { IntList, type EditedBatch } from '@cler/matching';
import { BLOCK_BYTES } from '../block-size';
import { FieldNumbers } from '../field-numbers';
import { fieldNumber, LineFields } from '../lines/line-fields';
import { ANNUITANT_SSN, PSEUDO_SSN, setPayrollIdKey, usableSsnIn } from '../record-keys';
import { Entry } from '../segments/entry';
import { ENTRY_BYTES, PREMIUM_BITS, tagOf, type IndexedPremium } from './premium-block';
import { hashesOfPayrollId, hashOfSsn, ID_KINDS } from './premium-ids';

/** On average. It leaves room for chance, so that nearly every block keeps to its size. */
const ENTRIES_A_BLOCK = (0.85 * BLOCK_BYTES) / ENTRY_BYTES;

export interface PremiumIndex {
  blocks: Uint8Array[];
  premiums: IndexedPremium[];
}

/** Turns the batches of a pay-period file into an index that says what it pays for each id. */
export class PremiumIndexer {
  private readonly fields = new LineFields('payroll');
  private readonly payrollId = new Entry();
  private readonly entries = { values: new IntList(), words: new IntList(), hashes: new IntList() };
  private readonly premiums: IndexedPremium[] = [];
  /** For each code, the numbers of its premiums. */
  private readonly codes: { code: string; numbers: Map<number, number> }[] = [];
  private readonly codeNumbers = new Map<string, number>();
  private readonly codeField = new FieldNumbers(fieldNumber('payroll', 'enrollmentCode'), (code) => {
    if (!this.codeNumbers.has(code)) this.codeNumbers.set(code, this.codes.push({ code, numbers: new Map() }) - 1);
    return this.codeNumbers.get(code)!;
  });

  add(batch: EditedBatch): void {
    const { fields, payrollId } = this;
    for (let index = 0; index < batch.count; index++) {
      fields.moveTo(batch, index);
      const premium = this.numberOf(batch.amounts[index]!, batch.rejected[index]!);
      this.addSsn(ID_KINDS.ssn, batch.ssns[index]!, premium);
      this.addSsn(ID_KINDS.annuitantSsn, usableSsnIn(fields, ANNUITANT_SSN), premium);
      this.addSsn(ID_KINDS.pseudoSsn, usableSsnIn(fields, PSEUDO_SSN), premium);
      if (!setPayrollIdKey(payrollId, fields)) continue;
      const { value, hash } = hashesOfPayrollId(payrollId.keyBytes, 1, payrollId.keyLength);
      this.addEntry(ID_KINDS.payrollId, value, hash, premium);
    }
  }

  finish(): PremiumIndex {
    const { entries, premiums } = this;
    if (premiums.length > 2 ** PREMIUM_BITS) throw new Error('The file has too many different amounts to index');
    const [values, words, hashes] = [entries.values.view(), entries.words.view(), entries.hashes.view()];
    const count = Math.ceil(values.length / ENTRIES_A_BLOCK);
    const starts = new Int32Array(count + 1);
    for (const hash of hashes) starts[(hash % count) + 1]! += ENTRY_BYTES;
    for (let number = 0; number < count; number++) starts[number + 1]! += starts[number]!;

    const bytes = new Uint8Array(values.length * ENTRY_BYTES);
    const view = new DataView(bytes.buffer);
    const ends = starts.slice();
    for (let index = 0; index < values.length; index++) {
      const at = (ends[hashes[index]! % count]! += ENTRY_BYTES) - ENTRY_BYTES;
      view.setInt32(at, values[index]!, true);
      view.setInt32(at + 4, words[index]!, true);
    }
    const blocks = Array.from({ length: count }, (_, number) => bytes.subarray(starts[number], starts[number + 1]));
    return { blocks, premiums };
  }

  private numberOf(amount: Cents, rejected: number): number {
    const { code, numbers } = this.codes[this.codeField.in(this.fields)]!;
    const key = 2 * amount + rejected;
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = this.premiums.push([code, amount, rejected === 1]) - 1));
    return number;
  }

  private addSsn(kind: number, ssn: number, premium: number): void {
    if (ssn !== 0) this.addEntry(kind, ssn, hashOfSsn(ssn), premium);
  }

  private addEntry(kind: number, value: number, hash: number, premium: number): void {
    this.entries.values.push(value);
    this.entries.words.push((tagOf(kind, hash) << PREMIUM_BITS) | premium);
    this.entries.hashes.push(hash);
  }
}
