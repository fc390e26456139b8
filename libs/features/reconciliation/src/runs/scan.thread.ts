import type { ThreadWork } from '@cler/platform';
import { RunInputs, type RunTask } from './run-inputs';

/** Scans files into the store, and hands over the id of each one as it is done. */
export const work: ThreadWork<RunTask, undefined, number> = async (task, emit) => {
  const inputs = await RunInputs.open(task);
  for (const file of task.files) {
    await inputs.scan(file);
    await emit(file.transmissionId);
  }
};
