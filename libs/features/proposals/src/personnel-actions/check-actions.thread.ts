import { netHistory, warningsFor, type ActionWarning, type Fate } from '@cler/causes';
import type { ThreadWork } from '@cler/platform';
import { Keyring, type Keys } from '@cler/encryption';
import { openAction, type OpenedAction, type StoredAction } from './stored-action';

/** All that one office has sent of one person, with the upload and without it. */
export interface PersonsActions {
  actions: StoredAction[];
  before: StoredAction[];
}

interface Task {
  keys: Keys;
  uploadId: number;
  people: PersonsActions[];
}

export interface UploadCheck {
  warnings: ActionWarning[];
  /** How many rows that had been cancelled, replaced or undone count anew, now that they have come again. */
  renewed: number;
}

const SET_ASIDE: Fate[] = ['cancelled', 'replaced', 'undone'];

/** The first ids of the rows that netting sets aside. */
function setAside(stored: StoredAction[], opened: OpenedAction[]): number[] {
  const isSetAside = netHistory(opened).map(({ fate }) => SET_ASIDE.includes(fate));
  return stored.filter((_, at) => isSetAside[at]).map(({ firstId }) => firstId);
}

/** Nets an upload's rows against the earlier uploads. */
export const work: ThreadWork<Task, UploadCheck> = ({ keys, uploadId, people }) => {
  const keyring = new Keyring(keys.keys, keys.currentId);
  const open = (stored: StoredAction[]): OpenedAction[] => stored.map((action) => openAction(keyring, action));
  const check: UploadCheck = { warnings: [], renewed: 0 };
  for (const { actions, before } of people) {
    const opened = open(actions);
    check.warnings.push(...warningsFor(opened, uploadId));
    const wereSetAside = setAside(before, open(before));
    if (wereSetAside.length === 0) continue;
    const areSetAside = new Set(setAside(actions, opened));
    const sent = new Set(actions.filter(({ upload }) => upload === uploadId).map(({ firstId }) => firstId));
    check.renewed += wereSetAside.filter((id) => sent.has(id) && !areSetAside.has(id)).length;
  }
  return Promise.resolve(check);
};
