import type { ThreadWork } from '@cler/platform';
import { RunInputs, type RunTask } from './run-inputs';

/** Brings the kept scans of files up to date, and hands over the id of each one as it is done. */
export const work: ThreadWork<RunTask, undefined, number> = async (task, emit) => {
  const inputs = await RunInputs.open(task);
  for (const file of task.files) {
    await inputs.scanOf(file);
    await emit(file.transmissionId);
  }
};
