import { SIDES, type Side } from '@cler/fehb';
import { IntMap } from '../columns/int-map';
import type { SsnCounts } from '../compare';
import { isRejected } from '../edit/edit-line';
import { hashOf } from '../hashing';
import type { Entry, Rows } from '../pair/entry';
import { Population, type Profile } from '../suggest/profile';
import type { Detail, ExcerptRecords } from './join-result';

// The columns of a row. A text is given by the id of its value in the population, and is 0 where blank.
const FILE_AND_FLAGS = 0;
const LINE = 1;
const SSN = 2;
const ANNUITANT_SSN = 3;
const PSEUDO_SSN = 4;
const PAYROLL_ID = 5;
const CARRIER_ID = 6;
const DIGITS = 7;
const FIRST = 8;
const LAST = 9;
/** Where the name was taken apart, the index of what it was as a whole. */
const WHOLE_NAME = 10;
const MIDDLE_INITIAL = 11;
const OFFICE = 12;
const CODE = 13;
const EFFECTIVE_DATE = 14;
const WIDTH = 15;

const REJECTED = 1;
const FIRST_CUT = 2;
const LAST_CUT = 4;
const FLAG_BITS = 3;

const ID_FIELDS = ['payrollId', 'carrierId'] as const;

/**
 * The records that the SSN join left open, as rows of numbers. There may be millions, as when a large file has not yet
 * come, so a record is an object only while it is being looked at.
 */
export class OpenTable {
  readonly size: number;
  readonly rows: Rows;
  readonly population = new Population();

  private readonly cells: Int32Array;
  private readonly wholeNames = [''];
  private readonly ssnCounts = { payroll: new IntMap(), carrier: new IntMap(), rejectedPayroll: new IntMap() };

  constructor(private readonly excerpts: ExcerptRecords) {
    const countOf = (side: Side): number => excerpts.filesOf(side).reduce((sum, { open }) => sum + open.length, 0);
    this.size = countOf('payroll') + countOf('carrier');
    const all = new Int32Array(this.size).map((_, row) => row);
    this.rows = { payroll: all.subarray(0, countOf('payroll')), carrier: all.subarray(countOf('payroll')) };
    this.cells = new Int32Array(this.size * WIDTH);

    const firstPlaces = new IntMap();
    let row = 0;
    for (const { file, open, sampled } of SIDES.flatMap((side) => excerpts.filesOf(side))) {
      for (const line of open) this.add(row++, excerpts.detailAt(file, line), firstPlaces);
      for (const line of sampled) this.population.add(excerpts.detailAt(file, line));
    }
  }

  isRejected(row: number): boolean {
    return (this.cells[row * WIDTH + FILE_AND_FLAGS]! & REJECTED) !== 0;
  }

  readonly entryAt = (row: number): Entry => {
    const { cells, population } = this;
    const at = row * WIDTH;
    const wholeName = cells[at + WHOLE_NAME]!;
    return {
      office: population.textOf(cells[at + OFFICE]!),
      code: population.textOf(cells[at + CODE]!),
      ssn: cells[at + SSN]!,
      annuitantSsn: cells[at + ANNUITANT_SSN]!,
      pseudoSsn: cells[at + PSEUDO_SSN]!,
      payrollId: cells[at + PAYROLL_ID]!,
      first: wholeName === 0 ? population.textOf(cells[at + FIRST]!) : '',
      last: wholeName === 0 ? population.textOf(cells[at + LAST]!) : this.wholeNames[wholeName]!,
      firstCut: (cells[at + FILE_AND_FLAGS]! & FIRST_CUT) !== 0,
      lastCut: (cells[at + FILE_AND_FLAGS]! & LAST_CUT) !== 0,
    };
  };

  readonly profileAt = (row: number): Profile => {
    const { cells, population } = this;
    const at = row * WIDTH;
    return {
      rejected: this.isRejected(row),
      ssn: cells[at + SSN]!,
      annuitantSsn: cells[at + ANNUITANT_SSN]!,
      pseudoSsn: cells[at + PSEUDO_SSN]!,
      payrollId: cells[at + PAYROLL_ID]!,
      carrierId: cells[at + CARRIER_ID]!,
      digits: cells[at + DIGITS]!,
      first: population.valueWith(cells[at + FIRST]!),
      last: population.valueWith(cells[at + LAST]!),
      middleInitial: population.valueWith(cells[at + MIDDLE_INITIAL]!),
      office: population.valueWith(cells[at + OFFICE]!),
      code: population.valueWith(cells[at + CODE]!),
      effectiveDate: population.valueWith(cells[at + EFFECTIVE_DATE]!),
    };
  };

  detailAt(row: number): Detail {
    const at = row * WIDTH;
    return this.excerpts.detailAt(
      this.cells[at + FILE_AND_FLAGS]! >> FLAG_BITS,
      this.cells[at + LINE]!,
      this.entryAt(row),
    );
  }

  ssnCountsOf(row: number): SsnCounts {
    const ssn = this.cells[row * WIDTH + SSN]!;
    const { payroll, carrier, rejectedPayroll } = this.ssnCounts;
    return { payroll: payroll.get(ssn), carrier: carrier.get(ssn), rejectedPayroll: rejectedPayroll.get(ssn) };
  }

  private add(row: number, detail: Detail, firstPlaces: IntMap): void {
    const { cells } = this;
    const { side, file, line, record, entry } = detail;
    const rejected = isRejected(detail.faults);
    const features = this.population.add(detail);
    const flags = (rejected ? REJECTED : 0) | (entry.firstCut ? FIRST_CUT : 0) | (entry.lastCut ? LAST_CUT : 0);
    const at = row * WIDTH;
    cells[at + FILE_AND_FLAGS] = (file << FLAG_BITS) | flags;
    cells[at + LINE] = line;
    cells[at + SSN] = entry.ssn;
    cells[at + ANNUITANT_SSN] = entry.annuitantSsn;
    cells[at + PSEUDO_SSN] = entry.pseudoSsn;
    cells[at + PAYROLL_ID] = this.numberId(record.payrollId, 2 * row, firstPlaces);
    cells[at + CARRIER_ID] = this.numberId(record.carrierId, 2 * row + 1, firstPlaces);
    cells[at + DIGITS] = features.digits;
    cells[at + FIRST] = features.first?.id ?? 0;
    cells[at + LAST] = features.last?.id ?? 0;
    if (entry.first !== (features.first?.text ?? '') || entry.last !== (features.last?.text ?? ''))
      cells[at + WHOLE_NAME] = this.wholeNames.push(entry.last) - 1;
    cells[at + MIDDLE_INITIAL] = features.middleInitial?.id ?? 0;
    cells[at + OFFICE] = features.office?.id ?? 0;
    cells[at + CODE] = features.code?.id ?? 0;
    cells[at + EFFECTIVE_DATE] = features.effectiveDate?.id ?? 0;

    if (entry.ssn === 0) return;
    if (!rejected) this.ssnCounts[side].increment(entry.ssn);
    else if (side === 'payroll') this.ssnCounts.rejectedPayroll.increment(entry.ssn);
  }

  /**
   * A number that equal ids share, and no others: the id's hash, or the next one that no other id has taken. Ids are too
   * many to keep, so `firstPlaces` says in which `place` (twice the row, plus the field) each was first seen.
   */
  private numberId(id: string, place: number, firstPlaces: IntMap): number {
    if (id === '') return 0;
    for (let number = hashOf(id) || 1; ; number = (number + 1) | 0 || 1) {
      const first = firstPlaces.get(number) - 1;
      if (first < 0) firstPlaces.set(number, place + 1);
      if (first < 0 || this.detailAt(first >> 1).record[ID_FIELDS[first & 1]!] === id) return number;
    }
  }
}
