import type { Reference } from '@cler/fehb';
import type { Selection } from '@cler/layouts';
import {
  readExcerpt,
  scanFile,
  settledCases,
  type Excerpt,
  type Holdings,
  type Scan,
  type Validation,
} from '@cler/matching';
import { fileSource } from './disk';
import { FindingsFile, type FindingsOptions, type FindingsTally } from './findings-file';

/** The parts of a run that can go side by side. What they take and give is plain data. */
export interface Tasks {
  scan: (path: string) => Promise<{ validation: Validation; scan: Scan }>;
  excerpt: (path: string, selection: Selection) => Promise<Excerpt>;
  writeSettledCases: (path: string, holdings: Holdings, options: FindingsOptions) => Promise<FindingsTally>;
}

export function tasksOn(reference: Reference, onBytesScanned: (bytes: number) => void): Tasks {
  return {
    scan: async (path) => {
      const { validation, scan } = await scanFile(fileSource(path), reference, { onBytes: onBytesScanned });
      // A run reports problems as findings, and these would only be copied between threads.
      return { validation: { ...validation, problems: [] }, scan };
    },
    excerpt: (path, selection) => readExcerpt(fileSource(path), reference, selection),
    writeSettledCases: (path, holdings, options) => {
      const file = new FindingsFile(path, options);
      file.addCases(settledCases(holdings));
      return Promise.resolve(file.finish());
    },
  };
}
