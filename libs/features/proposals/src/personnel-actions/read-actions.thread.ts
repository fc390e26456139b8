import { createHash } from 'node:crypto';
import { CopyRows } from '@cler/binary-copy';
import { readPersonnelActions, type ActionsFile } from '@cler/causes';
import { Refusal, type PersonnelAction, type Problem, type Quarter } from '@cler/fehb';
import type { ThreadWork } from '@cler/platform';
import { placeOf, TABLE_LIMITS } from '@cler/tables';
import { Keyring, type Keys } from '@cler/encryption';
import { enrolleeTokenOf } from './stored-action';

const COLUMNS = ['quarter', 'upload_id', 'office_id', 'enrollee_token', 'digest_token', 'sealed_action'];
export const COPY_ACTIONS = `COPY personnel_action (${COLUMNS.join()}) FROM STDIN (FORMAT binary)`;

const PIECE_BYTES = 4 << 20;

interface Task {
  keys: Keys;
  bytes: Uint8Array;
  name: string;
  uploadId: number;
  quarter: Quarter;
  /** Absent for an administrator. */
  office?: string;
  knownOffices: string[];
}

/** A refusal would lose its class on the way from the thread, so it is returned as data. */
type Reading = { notices: Problem[]; officeIds: string[] } | Pick<Refusal, 'kind' | 'message' | 'problems'>;

/** Reads a file of personnel actions, and hands over its rows as COPY input. */
export const work: ThreadWork<Task, Reading, Uint8Array> = async (task, emit) => {
  const file = await read(task);
  if (file instanceof Refusal) return { kind: file.kind, message: file.message, problems: file.problems };

  const keyring = new Keyring(task.keys.keys, task.keys.currentId);
  const rows = new CopyRows(COLUMNS.length);
  const copies = new Map<string, number>();
  for (const action of file.actions) {
    // Two equal rows of one file are both stored, so that the net history can say that one replaced the other.
    const digest = digestOf(action);
    const copy = (copies.get(digest) ?? 0) + 1;
    copies.set(digest, copy);
    rows.row().text(task.quarter).integer(task.uploadId).text(action.payrollOffice);
    rows.bytes(enrolleeTokenOf(keyring, action.ssn)).bytes(keyring.token(`${digest}${copy}`));
    rows.bytes(keyring.sealJson(action));
    if (rows.size >= PIECE_BYTES) await emit(rows.take());
  }
  await emit(rows.take());
  return { notices: file.notices, officeIds: [...new Set(file.actions.map(({ payrollOffice }) => payrollOffice))] };
};

async function read({ bytes, name, office, knownOffices }: Task): Promise<ActionsFile | Refusal> {
  try {
    const file = await readPersonnelActions(Buffer.from(bytes), name, { office });
    const known = new Set(knownOffices);
    const strangers = file.actions.filter(({ payrollOffice }) => !known.has(payrollOffice));
    if (strangers.length === 0) return file;
    const problems = strangers.slice(0, TABLE_LIMITS.problems).map(({ row }) => ({
      where: placeOf(name, { row }, 'payroll_office'),
      message: 'No payroll office has this id. Correct the row, or add the office first.',
    }));
    return new Refusal('invalid', `${name} names payroll offices that are not known.`, problems);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function digestOf({ row, ...content }: PersonnelAction): string {
  const fields = Object.entries(content).sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash('sha256').update(JSON.stringify(fields)).digest('base64').slice(0, 24);
}
