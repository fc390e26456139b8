import type { Proposal } from '@cler/causes';
import { Reference, type ReferenceData } from '@cler/fehb';
import { endsCoverage, type Form } from '@cler/forms';
import type { ThreadWork } from '@cler/platform';
import { Keyring, type Keys, type Sealed } from '@cler/encryption';
import { causeToStore, type StoredCause } from '../causes/explained-discrepancy';
import { checkProposal, whyNotInGroup, type DiscrepancyWithForms, type ProposalContext } from './check-proposal';
import type { Shown } from './proposal.dto';

export interface ProposalCheckTask extends Pick<ProposalContext, 'codes' | 'official'> {
  keys: Keys;
  reference: ReferenceData;
  discrepancies: DiscrepancyWithForms[];
}

/** A discrepancy's part in a group, ready to be stored. */
export interface GroupItem {
  id: number;
  stamp: string;
  leftOut: string | null;
  proposal: Proposal | null;
  change: StoredCause | null;
  sealedShown: Sealed<Shown>;
  /** The complete form that accepting it releases. */
  sealedForm: Sealed<Form> | null;
}

export const work: ThreadWork<ProposalCheckTask, GroupItem[]> = ({
  keys,
  reference,
  discrepancies,
  codes,
  official,
}) => {
  const keyring = new Keyring(keys.keys, keys.currentId);
  const context = { keyring, reference: new Reference(reference), codes, official };
  const items = discrepancies.map((discrepancy): GroupItem => {
    const checked = checkProposal(discrepancy, context);
    const { explanation, form, problems, warnings, stamp } = checked;
    const leftOut = whyNotInGroup(discrepancy, checked);
    if (!leftOut && form && endsCoverage(form)) throw new Error('A form that ends coverage was about to join a group');
    const proposal = explanation?.proposal ?? null;
    return {
      ...{ id: discrepancy.id, stamp, leftOut, proposal, change: causeToStore(discrepancy) },
      sealedShown: keyring.sealJson({
        evidence: explanation?.evidence ?? '',
        proposal,
        formProblems: problems,
        formWarnings: warnings,
      }),
      sealedForm: form && !leftOut ? keyring.sealJson(form) : null,
    };
  });
  return Promise.resolve(items);
};
