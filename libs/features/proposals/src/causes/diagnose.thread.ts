import { Reference, type ReferenceData } from '@cler/fehb';
import type { ThreadWork } from '@cler/platform';
import { Keyring, type Keys } from '@cler/encryption';
import { changeTo, explanationOf, openEvidence, type Diagnosed, type DiscrepancyEvidence } from './sealed-evidence';

interface Task {
  keys: Keys;
  reference: ReferenceData;
  dossiers: DiscrepancyEvidence[];
}

/** Returns only the diagnoses that differ from what the discrepancies hold. */
export const work: ThreadWork<Task, Diagnosed[]> = ({ keys, reference: data, dossiers }) => {
  const keyring = new Keyring(keys.keys, keys.currentId);
  const reference = new Reference(data);
  const changes = dossiers.flatMap(
    (dossier) => changeTo(dossier, explanationOf(openEvidence(dossier, keyring), reference)) ?? [],
  );
  return Promise.resolve(changes);
};
