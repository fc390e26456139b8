import { warningsFor, type ActionWarning } from '@cler/causes';
import type { ThreadWork } from '@cler/platform';
import { Keyring, type Keys } from '@cler/vault';
import { openAction, type StoredAction } from './stored-action';

interface Task {
  keys: Keys;
  uploadId: number;
  /** All that one office has sent of one person, for each. */
  people: StoredAction[][];
}

/** The warnings on an upload's rows, once they are netted against the earlier uploads. */
export const work: ThreadWork<Task, ActionWarning[]> = ({ keys, uploadId, people }) => {
  const keyring = new Keyring(keys.keys, keys.currentId);
  const open = (stored: StoredAction[]): ReturnType<typeof openAction>[] =>
    stored.map((action) => openAction(keyring, action));
  return Promise.resolve(people.flatMap((stored) => warningsFor(open(stored), uploadId)));
};
