import { Reference } from '@cler/fehb';
import {
  recordFindingsOf,
  holdsSsn,
  readExcerpt,
  reconcile,
  type Excerpt,
  type FileInForce,
  type StatusCounts,
} from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { EarlierFindings } from '../findings/earlier-findings';
import { entriesIn, unsealNames } from '../findings/name-entries';
import { FindingRows } from '../findings/finding-rows';
import { nameRowsOf, type NameRows } from '../findings/name-rows';
import { PseudoSsnRows, type StoredPseudoSsn } from '../pseudo-ssns/pseudo-ssn-rows';
import { RunInputs, type RunTask } from './run-inputs';

const PIECE_BYTES = 4 << 20;

interface MatchTask extends RunTask {
  earlierFindings: string;
  earlierNames: Uint8Array[];
  earlierPseudoSsns: StoredPseudoSsn[];
}

interface Outcome {
  /** For each file. */
  totals: StatusCounts[];
  lostFindingIds: number[];
  names: NameRows;
}

type Piece = Record<'findings' | 'pseudoSsns', Uint8Array>;

/** Pairs and compares the scanned files. It hands over its new rows as COPY input. */
export const work: ThreadWork<MatchTask, Outcome, Piece> = async (task, emit) => {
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

  const reconciliation = await reconcile(
    { quarter: task.quarter, reference: inputs.reference, files },
    {
      readExcerpts: async (requests) => {
        const excerpts: Excerpt[] = [];
        for (const { file: index, selection } of requests) {
          const file = task.files[index];
          if (!file) throw new RangeError(`The run has no file ${index}`);
          excerpts.push(await readExcerpt(inputs.sourceOf(file), inputs.referenceOf(file), selection));
        }
        return excerpts;
      },
    },
  );

  const { keyring } = inputs.store;
  const earlier = new EarlierFindings(task.earlierFindings);
  const rows = new FindingRows(task, new Reference(inputs.reference), keyring, earlier);
  const pseudoSsns = new PseudoSsnRows(task.quarter, keyring, task.earlierPseudoSsns);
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

  const earlierNames = entriesIn(task.earlierNames.map((block) => unsealNames(keyring, block)));
  const stillStored = [...earlierNames].filter(({ findingId }) => earlier.has(findingId));
  return {
    totals: reconciliation.totals(),
    lostFindingIds: earlier.lostIds(),
    names: nameRowsOf(keyring, stillStored, rows.names),
  };
};
