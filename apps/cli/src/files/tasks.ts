import type { Reference } from '@cler/fehb';
import type { Selection } from '@cler/layouts';
import {
  readExcerpt,
  scanFile,
  findingsOfJoin,
  type Excerpt,
  type JoinResult,
  type Scan,
  type Validation,
} from '@cler/matching';
import { periodTasksOn, type PeriodTasks } from '../premiums/period-tasks';
import { asSubmitted, type InputFile } from './disk';
import { FindingsFile, type FindingsOptions, type FindingsTally } from './findings-file';

/** The parts of a run that can go side by side. What they take and give is plain data. */
export interface Tasks extends PeriodTasks {
  scan: (file: InputFile) => Promise<{ validation: Validation; scan: Scan }>;
  excerpt: (file: InputFile, selection: Selection) => Promise<Excerpt>;
  writeFindingsOfJoin: (path: string, joinResult: JoinResult, options: FindingsOptions) => Promise<FindingsTally>;
}

export function tasksOn(reference: Reference, onBytesScanned: (bytes: number) => void): Tasks {
  return {
    ...periodTasksOn(reference, onBytesScanned),
    scan: async (file) => {
      const { validation, scan } = await scanFile(asSubmitted(file), reference, { onBytes: onBytesScanned });
      // A run reports problems as findings, and these would only be copied between threads.
      return { validation: { ...validation, problems: [] }, scan };
    },
    excerpt: (file, selection) => readExcerpt(asSubmitted(file), reference, selection),
    writeFindingsOfJoin: (path, joinResult, options) => {
      const file = new FindingsFile(path, options);
      file.addFindings(findingsOfJoin(joinResult));
      return Promise.resolve(file.finish());
    },
  };
}
