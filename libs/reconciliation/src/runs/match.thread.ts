import { Reference } from '@cler/fehb';
import { readExcerpt, reconcile, type FileInForce, type StatusCounts } from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { FindingRows } from '../findings/finding-rows';
import { RunInputs, type RunTask } from './run-inputs';

const PIECE_BYTES = 4 << 20;

/** Pairs and compares the scanned files. It hands over the findings as COPY input, and returns each file's totals. */
export const work: ThreadWork<RunTask, StatusCounts[], Uint8Array> = async (task, emit) => {
  const inputs = await RunInputs.open(task);
  const files: FileInForce[] = [];
  for (const file of task.files) {
    files.push({
      side: file.side,
      submitter: file.submitterId,
      isTyped: file.isTyped,
      source: inputs.sourceOf(file),
      scan: await inputs.scanOf(file),
    });
  }

  // One file at a time, since each reader holds buffers of its own.
  let turn: Promise<unknown> = Promise.resolve();
  const reconciliation = await reconcile(
    { quarter: task.quarter, reference: inputs.reference, files },
    {
      fetchExcerpt: (index, wanted) => {
        const file = task.files[index];
        if (!file) throw new RangeError(`The run has no file ${index}`);
        return (turn = turn.then(() =>
          readExcerpt(inputs.sourceOf(file), inputs.referenceOf(file), wanted),
        )) as ReturnType<typeof readExcerpt>;
      },
    },
  );

  const rows = new FindingRows(task, new Reference(inputs.reference), inputs.store.keyring);
  for (const found of reconciliation.cases()) {
    rows.add(found);
    if (rows.size >= PIECE_BYTES) await emit(rows.take());
  }
  await emit(rows.take());
  return reconciliation.totals();
};
