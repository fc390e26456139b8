import type { Proposal } from '@cler/causes';
import { Reference, type ReferenceData } from '@cler/fehb';
import { endsCoverage, type Form } from '@cler/forms';
import type { ThreadWork } from '@cler/platform';
import { Keyring, type Keys, type Sealed } from '@cler/encryption';
import { changeTo, type Diagnosed, type DiscrepancyEvidence } from '../causes/sealed-evidence';
import { checkProposal, whyNotInGroup, type ProposalContext } from './check-proposal';
import type { Shown } from './proposal.dto';

export interface ProposalCheckTask extends Pick<ProposalContext, 'codes' | 'official'> {
  keys: Keys;
  reference: ReferenceData;
  dossiers: DiscrepancyEvidence[];
}

/** A discrepancy's part in a group, ready to be stored. */
export interface GroupItem {
  id: number;
  stamp: string;
  leftOut: string | null;
  proposal: Proposal | null;
  change: Diagnosed | null;
  sealedShown: Sealed<Shown>;
  /** The complete form that accepting it releases. */
  sealedForm: Sealed<Form> | null;
}

export const work: ThreadWork<ProposalCheckTask, GroupItem[]> = ({ keys, reference, dossiers, codes, official }) => {
  const keyring = new Keyring(keys.keys, keys.currentId);
  const setting = { keyring, reference: new Reference(reference), codes, official };
  const items = dossiers.map((dossier): GroupItem => {
    const appraisal = checkProposal(dossier, setting);
    const { explanation, form, problems, warnings, stamp } = appraisal;
    const leftOut = whyNotInGroup(dossier, appraisal);
    if (!leftOut && form && endsCoverage(form)) throw new Error('A form that ends coverage was about to join a group');
    const proposal = explanation?.proposal ?? null;
    return {
      ...{ id: dossier.id, stamp, leftOut, proposal, change: changeTo(dossier, explanation) },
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
