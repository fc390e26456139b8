import type { MarkedAction } from '@cler/causes';
import { BLANK_RECORD, type PersonnelAction } from '@cler/fehb';
import { enrolleeOf } from '@cler/matching';
import type { Keyring } from '@cler/encryption';

/** A row of `personnel_action`, as `actionsWhere` gives it. */
export interface StoredAction {
  id: number;
  /** The id of its first copy, which is the same however often the row is sent again. */
  firstId: number;
  upload: number;
  officeId: string;
  keep: boolean;
  /** In base64. */
  sealed: string;
}

export type OpenedAction = MarkedAction & Pick<StoredAction, 'id' | 'upload' | 'keep'>;

export function openAction(keyring: Keyring, { id, upload, keep, sealed }: StoredAction): OpenedAction {
  return Object.assign(keyring.unsealJson<PersonnelAction>(Buffer.from(sealed, 'base64')), { id, upload, keep });
}

/** A placeholder SSN gives a token that no discrepancy has. */
export function enrolleeTokenOf(keyring: Keyring, ssn: string): Buffer {
  return keyring.token(enrolleeOf({ ...BLANK_RECORD, ssn }, '') ?? `placeholder:${ssn}`);
}
