import { TIME_EDITS, type Actor } from './time-edits';

export interface TimeEdit {
  code: string;
  title: string;
  actor: Actor;
  /** Who must act, as a sentence. */
  advice: string;
}

const ADVICE: Record<Actor, string> = {
  nfc: 'NFC acts: it corrects or releases the timecard. The agency sends a corrected one if it disagrees.',
  agency: 'The agency must act: it owes a personnel action, a timecard or data that NFC does not have.',
  both: 'NFC acts where it can. The agency must act if a personnel action or data is missing from its records.',
  nobody: "Nobody need act: NFC's system deals with it.",
};
const [FIRST_CODE, LAST_CODE] = [102, 461];

/** Null for a code that NFC's manual does not have, or holds in reserve. */
export function timeEdit(code: string): TimeEdit | null {
  const row = /^\d{3}$/.test(code) ? TIME_EDITS[Number(code)] : undefined;
  return row ? { code, title: row[1], actor: row[0], advice: ADVICE[row[0]] } : null;
}

export function isReservedTimeEdit(code: string): boolean {
  return /^\d{3}$/.test(code) && Number(code) >= FIRST_CODE && Number(code) <= LAST_CODE && !timeEdit(code);
}
