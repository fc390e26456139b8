import { RECORD_STATUSES } from '@cler/fehb';
import {
  allMatched,
  detailsIn,
  holdsSsn,
  reconcile,
  type Excerpt,
  type ExcerptRequest,
  type FileInForce,
  type JoinResult,
  type StatusCounts,
} from '@cler/matching';
import type { ThreadWork } from '@cler/platform';
import { EarlierFindings } from '../findings/earlier-findings';
import { byName, entriesIn, unsealNames } from '../findings/name-entries';
import { nameRowsOf, type NameRows } from '../findings/name-rows';
import { PseudoSsnRows, type StoredPseudoSsn } from '../pseudo-ssns/pseudo-ssn-rows';
import { writeHalf } from './finding-writer';
import type { JoinOutcome } from './join-findings.thread';
import { RunInputs, type ExcerptList, type RunTask } from './run-inputs';

interface MatchTask extends RunTask {
  earlierFindings: Uint8Array;
  earlierNames: Uint8Array[];
  earlierPseudoSsns: StoredPseudoSsn[];
}

export interface MatchOutcome {
  /** For each file. */
  totals: StatusCounts[];
  lostFindingIds: number[];
  names: NameRows;
  /** COPY input. */
  pseudoSsns: Uint8Array;
}

/** COPY input, or what another thread needs to begin on the findings of the join. */
type Piece = { findings: Uint8Array } | { joinResult: JoinResult };

/** Each is answered by another thread. */
export interface AskForHelp {
  (question: ExcerptList): Promise<Map<number, Excerpt>>;
  (question: 'outcome of the join'): Promise<JoinOutcome>;
}

/** Pairs and compares the scanned files, with the help of a second thread. */
export const work: ThreadWork<MatchTask, MatchOutcome, Piece, AskForHelp> = async (task, emit, ask) => {
  const inputs = await RunInputs.open(task);
  const { keyring } = inputs.store;
  const pseudoSsns = new PseudoSsnRows(task.quarter, keyring, task.earlierPseudoSsns);
  const { joinResult, details } = await join(task, inputs, pseudoSsns, ask);

  await emit({ joinResult });
  const earlier = new EarlierFindings(task.earlierFindings);
  const ofRules = await writeHalf('rules', { run: task, joinResult, keyring, earlier }, emit);
  ofRules.names.sort(byName);
  const earlierNames = entriesIn(task.earlierNames.map((block) => unsealNames(keyring, block)));
  const storedIds = earlier.ids();
  const stillStored = [...earlierNames].filter(({ findingId }) => storedIds.has(findingId));
  const ofJoin = await ask('outcome of the join');

  for (const { payroll, carrier } of [...ofRules.withPseudoSsns, ...ofJoin.withPseudoSsns])
    pseudoSsns.add(payroll, carrier);
  pseudoSsns.keepEarlier();
  const unmetInJoin = new Set(ofJoin.unmetFindingIds);
  return {
    totals: details.map((records, file) => totalsOf(records, [ofRules.totals[file], ofJoin.totals[file]])),
    lostFindingIds: earlier.unmetIds().filter((id) => unmetInJoin.has(id)),
    names: nameRowsOf(keyring, stillStored, [...ofRules.names, ...entriesIn([ofJoin.names])]),
    pseudoSsns: pseudoSsns.take(),
  };
};

/** All that needs the scans, which take an eighth of a gigabyte at full size. `details` counts each file's records. */
async function join(
  task: MatchTask,
  inputs: RunInputs,
  pseudoSsns: PseudoSsnRows,
  ask: AskForHelp,
): Promise<{ joinResult: JoinResult; details: number[] }> {
  const files: FileInForce[] = [];
  for (const file of task.files) {
    const { side, submitterId: submitter, isTyped } = file;
    files.push({ side, submitter, isTyped, source: inputs.sourceOf(file), scan: await inputs.scanOf(file) });
  }
  pseudoSsns.forgetResent((submitter, ssn) =>
    files.some((file) => file.submitter === submitter && holdsSsn(file.scan, ssn)),
  );
  const { joinResult } = await reconcile(
    { quarter: task.quarter, reference: inputs.reference, files },
    { readExcerpts: (requests) => readWithHelp(requests, inputs, ask) },
  );
  return { joinResult, details: files.map(({ scan }) => detailsIn(scan)) };
}

async function readWithHelp(requests: ExcerptRequest[], inputs: RunInputs, ask: AskForHelp): Promise<Excerpt[]> {
  const list = { requests, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const shares = await Promise.all([ask(list), inputs.takeExcerpts(list)]);
  return shares
    .flatMap((share) => [...share])
    .sort(([a], [b]) => a - b)
    .map(([, excerpt]) => excerpt);
}

function totalsOf(records: number, changes: (StatusCounts | undefined)[]): StatusCounts {
  const totals = allMatched(records);
  for (const change of changes) for (const status of RECORD_STATUSES) totals[status] += change?.[status] ?? 0;
  return totals;
}
