import type { Reference } from '@cler/fehb';
import { validateFile, type Validation } from '@cler/matching';
import { PeriodScanner, readRecords } from '@cler/premiums';
import { asSubmitted, type InputFile } from '../files/disk';
import { saveScan, type ScanFolder } from './scan-folder';

export interface PeriodFile extends InputFile {
  /** Its name in the scan folder. */
  number: number;
  office: string;
}

export type Name = [last: string, first: string];

/** The parts of `cler premiums` that can go side by side. */
export interface PeriodTasks {
  scanPeriod: (file: PeriodFile, folder: ScanFolder) => Promise<Validation>;
  /** The lines ascend. */
  namesOn: (file: InputFile, lines: number[]) => Promise<Name[]>;
}

export function periodTasksOn(reference: Reference, onBytes: (bytes: number) => void): PeriodTasks {
  return {
    scanPeriod: async (file, folder) => {
      const scanner = new PeriodScanner(file.office);
      const validation = await validateFile(asSubmitted(file), reference, {
        onBatch: (batch) => scanner.add(batch),
        onBytes,
        listProblems: false,
      });
      saveScan(folder, file.number, scanner.finish());
      return validation;
    },
    namesOn: async (file, lines) => {
      const names: Name[] = [];
      for await (const { record } of readRecords(asSubmitted(file), reference, lines))
        names.push([record.lastName, record.firstName]);
      return names;
    },
  };
}
