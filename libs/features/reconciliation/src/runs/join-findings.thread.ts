import { FileStore } from '@cler/encryption';
import type { JoinResult } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { EarlierFindings } from '../findings/earlier-findings';
import { byName, linesOf } from '../findings/name-entries';
import { writeHalf, type WrittenHalf } from './finding-writer';
import type { RunTask } from './run-inputs';

interface JoinTask extends RunTask {
  joinResult: JoinResult;
  earlierFindings: Uint8Array;
}

export interface JoinOutcome extends Omit<WrittenHalf, 'names'> {
  /** Sorted, and as text, which crosses between threads much sooner than objects. */
  names: string;
  /** The published findings that are not among these. */
  unmetFindingIds: number[];
}

/** Writes the findings of the join, while `match.thread.ts` is at those of the rules. */
export const work: ThreadWork<JoinTask, JoinOutcome, { findings: Uint8Array }> = async (task, emit) => {
  const { keyring } = await FileStore.open(task.store);
  const earlier = new EarlierFindings(task.earlierFindings);
  const written = await writeHalf('join', { run: task, joinResult: task.joinResult, keyring, earlier }, emit);
  return { ...written, names: linesOf(written.names.sort(byName)), unmetFindingIds: earlier.unmetIds() };
};
