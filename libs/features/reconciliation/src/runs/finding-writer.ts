import type { Keyring } from '@cler/encryption';
import { Reference } from '@cler/fehb';
import {
  allMatched,
  countStatuses,
  findingsOfJoin,
  findingsOfRules,
  type JoinResult,
  type StatusCounts,
} from '@cler/matching';
import type { EarlierFindings } from '../findings/earlier-findings';
import { FindingRows, type Half } from '../findings/finding-rows';
import type { NameEntry } from '../findings/name-entries';
import type { Sent } from '../pseudo-ssns/pseudo-ssn-rows';
import type { RunTask } from './run-inputs';

const PIECE_BYTES = 2 << 20;

export interface WrittenHalf {
  /** For each file, what its findings change in totals that take every record for matched. */
  totals: StatusCounts[];
  /** Of the new rows that are discrepant. */
  names: NameEntry[];
  withPseudoSsns: Record<'payroll' | 'carrier', Sent | null>[];
}

export interface HalfInputs {
  run: RunTask;
  joinResult: JoinResult;
  keyring: Keyring;
  earlier: EarlierFindings;
}

/** Makes one half of a run's findings, and hands over the new ones as COPY input. */
export async function writeHalf(
  half: Half,
  { run, joinResult, keyring, earlier }: HalfInputs,
  emit: (piece: { findings: Uint8Array }) => Promise<void>,
): Promise<WrittenHalf> {
  const rows = new FindingRows(run, Reference.of(joinResult.reference), keyring, earlier, half);
  const written: WrittenHalf = { totals: run.files.map(() => allMatched(0)), names: rows.names, withPseudoSsns: [] };
  for (const found of (half === 'join' ? findingsOfJoin : findingsOfRules)(joinResult)) {
    if (countStatuses(written.totals, found)) rows.add(found);
    if (found.payroll?.record.pseudoSsn || found.carrier?.record.pseudoSsn)
      written.withPseudoSsns.push({ payroll: ssnsOf(found.payroll), carrier: ssnsOf(found.carrier) });
    if (rows.size >= PIECE_BYTES) await emit({ findings: rows.take() });
  }
  await emit({ findings: rows.take() });
  return written;
}

function ssnsOf(sent: Sent | null): Sent | null {
  if (!sent) return null;
  const { ssn, annuitantSsn, pseudoSsn } = sent.record;
  return { submitter: sent.submitter, record: { ssn, annuitantSsn, pseudoSsn } };
}
