import { FileStore, type FileStoreAccess } from '@cler/encryption';
import type { ThreadWork } from '@cler/platform';
import { PeriodFiles, type LinesByFile, type StoredPeriod } from '../totals/period-files';

interface Task {
  store: FileStoreAccess;
  period: StoredPeriod;
  codes: string[];
  from: number;
  to: number;
}

/** Finds a slice of the lines on which a period's files pay under some codes. */
export const work: ThreadWork<Task, LinesByFile> = async ({ store, period, codes, from, to }) => {
  const files = new PeriodFiles(await FileStore.open(store), period);
  return files.linesOf((await files.premiums()).placesUnder(...codes).slice(from, to));
};
