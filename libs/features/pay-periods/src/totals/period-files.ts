import { buffer } from 'node:stream/consumers';
import type { FileStore } from '@cler/encryption';
import { Reference, withLayout, type Day, type EnrollmentRecord, type ReferenceData } from '@cler/fehb';
import type { SubmittedFile } from '@cler/formats';
import { validateFile } from '@cler/matching';
import {
  PeriodPremiums,
  periodScanFromBytes,
  PeriodScanner,
  periodScanToBytes,
  readRecords,
  type PeriodScan,
  type Place,
} from '@cler/premiums';
import { scanNameOf } from '@cler/record-index';
import type { PayPeriodFile } from '@cler/transmissions';

/** An office's period as plain data that can cross to a thread. */
export interface StoredPeriod {
  office: string;
  end: Day;
  /** In the order in which they came. */
  files: PayPeriodFile[];
  /** Of the year in which it begins. */
  reference: ReferenceData;
}

/** For each of a period's files, some of its lines, ascending. */
export type LinesByFile = number[][];

/** Reads one period's files out of the file store. */
export class PeriodFiles {
  constructor(
    private readonly store: FileStore,
    private readonly period: StoredPeriod,
  ) {}

  async premiums(): Promise<PeriodPremiums> {
    const scanned = [];
    for (const file of this.period.files) scanned.push({ file: file.id, scan: await this.scanOf(file) });
    return new PeriodPremiums(this.period, scanned, new Reference(this.period.reference));
  }

  linesOf(places: readonly Place[]): LinesByFile {
    return this.period.files.map(({ id }) =>
      places.flatMap(({ file, line }) => (file === id ? line : [])).sort((a, b) => a - b),
    );
  }

  async *recordsOn(lines: LinesByFile): AsyncGenerator<Place & { record: EnrollmentRecord }> {
    for (const [index, file] of this.period.files.entries())
      for await (const { line, record } of readRecords(...this.open(file), lines[index] ?? []))
        yield { file: file.id, line, record };
  }

  /** Backups and archives hold no scans, so one that is gone is made anew. */
  private async scanOf(file: PayPeriodFile): Promise<PeriodScan> {
    const name = scanNameOf(file.storedAs);
    if (await this.store.has(name)) return periodScanFromBytes(await buffer(this.store.read(name)));
    const scanner = new PeriodScanner(this.period.office);
    await validateFile(...this.open(file), { onBatch: (batch) => scanner.add(batch) });
    const scan = scanner.finish();
    await this.store.write(name, [periodScanToBytes(scan)]);
    return scan;
  }

  private open(file: PayPeriodFile): [SubmittedFile, Reference] {
    const source = (): AsyncGenerator<Buffer> => this.store.read(file.storedAs);
    return [{ ...file.submitted, source }, new Reference(withLayout(this.period.reference, file))];
  }
}
