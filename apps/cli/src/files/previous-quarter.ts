import { idsOf, type LastQuarter, type PastRecord, type PresentRecords } from '@cler/causes';
import { firstDayOf, isError, parseCompactDay, Reference, type Quarter, type ReferenceData } from '@cler/fehb';
import { findByIds, recordFindingsOf } from '@cler/matching';
import { allFindings, placeKey } from './cause-columns';
import { asSubmitted, type InputFile } from './disk';
import { MultiMap } from './multi-map';
import { readFiles } from './run-tiers';
import { startThreads, TaskPool } from './task-pool';
import type { Transmission } from './transmissions';

const keysOf = ({ ssns, payrollIds }: ReturnType<typeof idsOf>): string[] => [...ssns, ...payrollIds];

/** The files of the quarter before, reconciled as they were then. */
export class PreviousQuarter {
  private constructor(
    readonly quarter: Quarter,
    readonly transmissions: Transmission[],
    private readonly inForce: Transmission[],
    private readonly reference: Reference,
    /** The `placeKey` of each record that was not paired, or whose pair had a 1xx code. */
    private readonly disagreed: Set<number>,
  ) {}

  static async read(inputs: InputFile[], quarter: Quarter, reference: ReferenceData): Promise<PreviousQuarter> {
    const pool = new TaskPool(startThreads(inputs), reference);
    try {
      const { transmissions, inForce, joinResult } = await readFiles(inputs, { quarter, reference, all: false }, pool);
      const disagreed = new Set<number>();
      for (const finding of allFindings(joinResult)) {
        const records = recordFindingsOf(finding);
        if (records.length === 2 && !records.some(({ codes }) => codes.some(isError))) continue;
        for (const record of records) disagreed.add(placeKey(record));
      }
      return new PreviousQuarter(quarter, transmissions, inForce, new Reference(reference), disagreed);
    } finally {
      await pool.close();
    }
  }

  /** What it shows of each enrollee. Its files are read once more, however many they are. */
  async of(enrollees: PresentRecords[]): Promise<LastQuarter[]> {
    const ids = enrollees.map(idsOf);
    const sought = {
      ssns: new Set(ids.flatMap(({ ssns }) => ssns.map(Number))),
      payrollIds: new Set(ids.flatMap(({ payrollIds }) => payrollIds)),
    };
    const byId = new MultiMap<PastRecord>();
    const submitters = new Set<string>();
    for (const [file, transmission] of this.inForce.entries()) {
      const { header } = transmission.validation;
      if (!header) continue;
      const { side, submitter } = header;
      const asOf = parseCompactDay(header.asOfDate) ?? firstDayOf(this.quarter);
      submitters.add(submitter);
      for (const { line, record } of await findByIds(asSubmitted(transmission), this.reference, sought)) {
        const { enrollmentCode, payrollOffice, poi } = record;
        byId.add(keysOf(idsOf({ payroll: record, carrier: null })), {
          ...{ side, asOf, enrollmentCode, poi, identity: record },
          officeId: side === 'payroll' ? submitter : (this.reference.office(payrollOffice)?.id ?? null),
          carrierId: side === 'carrier' ? submitter : (this.reference.ownerOf(enrollmentCode)?.id ?? null),
          agreed: !this.disagreed.has(placeKey({ file, line })),
        });
      }
    }
    return ids.map((each) => ({ submitters, records: byId.get(keysOf(each)) }));
  }
}
