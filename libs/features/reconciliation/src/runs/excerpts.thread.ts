import type { Excerpt } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { RunInputs, type ExcerptList, type RunTask } from './run-inputs';

/** Helps `match.thread.ts` through a list of excerpts. */
export const work: ThreadWork<RunTask & ExcerptList, Map<number, Excerpt>> = async (task) =>
  (await RunInputs.open(task)).takeExcerpts(task);
