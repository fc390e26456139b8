import { ENROLLMENT_TYPES } from '@cler/fehb';
import { DETAIL_LAYOUTS, endOf, fieldOf } from '@cler/layouts';
import { IntMap, trimmedEnd } from '@cler/matching';
import type { LoadedBlock } from './carrier-files';
import { usableSsnAt, type EnrolleeListener, type Enrollees } from './enrollees';

const [ANNUITANT_SSN, PSEUDO_SSN] = [
  fieldOf(DETAIL_LAYOUTS.carrier, 'annuitantSsn'),
  fieldOf(DETAIL_LAYOUTS.carrier, 'pseudoSsn'),
];
const PAYROLL_ID = fieldOf(DETAIL_LAYOUTS.carrier, 'payrollId');

/** Finds the enrollee that a member names. Its maps hold an enrollee's number plus one, so that 0 is nobody. */
export class EnrolleeFinder {
  /** Enrollees who share an SSN with another record, each with the record that stands for them all. */
  readonly repeats = new Map<number, number>();
  private bySsn = new IntMap();
  private readonly byOtherSsn = new IntMap();
  /** Only the ids that some member is known by, and those of enrollees with no SSN. */
  private readonly byPayrollId = new Map<string, number>();
  private readonly seeksPayrollIds: boolean;
  private readonly missing = new Map<number | string, number>();

  constructor(
    private readonly enrollees: Enrollees,
    blocks: LoadedBlock[],
  ) {
    for (const { row } of blocks)
      while (row.next()) if (row.enrolleeSsn === 0 && row.enrolleeLine === 0) this.byPayrollId.set(row.payrollId(), 0);
    this.byPayrollId.delete('');
    this.seeksPayrollIds = this.byPayrollId.size > 0;
  }

  /** The enrollees, and after them those whom members name and the files lack. */
  get households(): number {
    return this.enrollees.count + this.missing.size;
  }

  readonly noteOtherIds: EnrolleeListener = (enrollee, ssn, { bytes }, view, at) => {
    const pseudoSsn = usableSsnAt(view, at + PSEUDO_SSN.start - 1);
    if (pseudoSsn !== 0) this.byOtherSsn.set(pseudoSsn, enrollee + 1);
    const annuitantSsn = ssn === 0 ? usableSsnAt(view, at + ANNUITANT_SSN.start - 1) : 0;
    if (annuitantSsn !== 0) this.byOtherSsn.set(annuitantSsn, enrollee + 1);
    if (ssn !== 0 && !this.seeksPayrollIds) return;
    const start = at + PAYROLL_ID.start - 1;
    const end = trimmedEnd(view, start, at + endOf(PAYROLL_ID));
    if (end === start) return;
    const id = bytes.toString('utf8', start, end).trim().toUpperCase();
    if (ssn === 0 || this.byPayrollId.get(id) === 0) this.byPayrollId.set(id, enrollee + 1);
  };

  /** Of several records with one SSN, the one that covers the most gets the members. */
  indexSsns(): void {
    const { enrollees } = this;
    const bySsn = (this.bySsn = new IntMap(enrollees.count));
    const breadth = (enrollee: number): number =>
      ENROLLMENT_TYPES.findIndex((type) => type === enrollees.typeOf(enrollee));
    for (let enrollee = 0; enrollee < enrollees.count; enrollee++) {
      const ssn = enrollees.ssns[enrollee]!;
      if (ssn === 0) continue;
      const earlier = bySsn.get(ssn) - 1;
      if (earlier >= 0) this.repeats.set(earlier, 0).set(enrollee, 0);
      if (earlier < 0 || breadth(enrollee) > breadth(earlier)) bySsn.set(ssn, enrollee + 1);
    }
    for (const enrollee of this.repeats.keys()) this.repeats.set(enrollee, bySsn.get(enrollees.ssns[enrollee]!) - 1);
  }

  /** For the block's current row. */
  householdOf({ row, from }: LoadedBlock): number {
    const { enrolleeSsn, enrolleeLine } = row;
    const subscriber = enrolleeLine !== 0 && 'file' in from ? this.enrollees.onLine(from.file, enrolleeLine) : -1;
    if (subscriber >= 0) return subscriber;
    const bySsn = enrolleeSsn && (this.bySsn.get(enrolleeSsn) || this.byOtherSsn.get(enrolleeSsn));
    if (bySsn !== 0) return bySsn - 1;
    const payrollId = row.payrollId();
    const byPayrollId = this.byPayrollId.get(payrollId);
    if (byPayrollId) return byPayrollId - 1;
    // Members who name nobody are not one household. No SSN is negative.
    const key = enrolleeSsn || payrollId || -1 - this.missing.size;
    if (!this.missing.has(key)) this.missing.set(key, this.households);
    return this.missing.get(key)!;
  }
}
