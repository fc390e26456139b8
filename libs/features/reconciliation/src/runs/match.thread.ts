import { Reference } from '@cler/fehb';
import {
  recordFindingsOf,
  holdsSsn,
  readExcerpt,
  reconcile,
  type FileInForce,
  type StatusCounts,
} from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { FindingRows } from '../findings/finding-rows';
import { PseudoSsnRows, type StoredPseudoSsn } from '../pseudo-ssns/pseudo-ssn-rows';
import { RunInputs, type RunTask } from './run-inputs';

const PIECE_BYTES = 4 << 20;

type MatchTask = RunTask & { earlierPseudoSsns: StoredPseudoSsn[] };
type Piece = Record<'findings' | 'pseudoSsns', Uint8Array>;

/** Pairs and compares the scanned files. It hands over its rows as COPY input, and returns each file's totals. */
export const work: ThreadWork<MatchTask, StatusCounts[], Piece> = async (task, emit) => {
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
  const pseudoSsns = new PseudoSsnRows(task.quarter, inputs.store.keyring, task.earlierPseudoSsns);
  const handOver = (): Promise<void> => emit({ findings: rows.take(), pseudoSsns: pseudoSsns.take() });
  for (const found of reconciliation.findings({ all: true })) {
    if (recordFindingsOf(found).some(({ status }) => status !== 'matched')) rows.add(found);
    pseudoSsns.add(found.payroll, found.carrier);
    if (rows.size + pseudoSsns.size >= PIECE_BYTES) await handOver();
  }
  pseudoSsns.keepEarlier((submitter, ssn) =>
    files.some((file) => file.submitter === submitter && holdsSsn(file.scan, ssn)),
  );
  await handOver();
  return reconciliation.totals();
};
