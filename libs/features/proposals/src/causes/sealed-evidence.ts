import { explain, type Explanation, type Evidence } from '@cler/causes';
import { BLANK_RECORD, type Day, type EnrollmentRecord, type Reference } from '@cler/fehb';
import type { FormKind } from '@cler/forms';
import type { Discrepancy, FindingDetail } from '@cler/reconciliation';
import type { Keyring, Sealed } from '@cler/encryption';
import { openAction, type OpenedAction, type StoredAction } from '../personnel-actions/stored-action';

/** All that bears on the cause of a finding. It is still sealed, so that a thread can do the opening. */
export interface SealedEvidence
  extends
    Pick<Discrepancy, 'quarter' | 'codes' | 'officeId' | 'carrierId' | 'suggestion' | 'joinedFindingId'>,
    Pick<Evidence, 'coverage' | 'listedBy' | 'lastQuarter' | 'lastAnswer'> {
  asOf: Day;
  sealedDetail: Sealed<FindingDetail>;
  /** Of every office: one that has hired the person since shows that the other's separation ended no coverage. */
  actions: StoredAction[];
}

export type Diagnosed = Pick<Discrepancy, 'id' | 'cause' | 'proposedReason' | 'proposedAction'>;

export interface DiscrepancyEvidence extends SealedEvidence, Diagnosed, Pick<Discrepancy, 'state' | 'version'> {
  /** Its forms that have not gone to the carrier, newest first. */
  unsentForms: { id: number; kind: FormKind; version: number; released: boolean }[];
}

type OpenedFacts = Omit<Evidence, 'actions'> & { actions: OpenedAction[] };

export function openEvidence(dossier: SealedEvidence, keyring: Keyring): OpenedFacts {
  const { codes, quarter, asOf, officeId, coverage, listedBy, lastQuarter, lastAnswer, suggestion, joinedFindingId } =
    dossier;
  const detail = keyring.unsealJson(dossier.sealedDetail);
  const recordOf = (found: FindingDetail['payroll']): EnrollmentRecord | null =>
    found && { ...BLANK_RECORD, ...found.filled };
  return {
    ...{ quarter, asOf, officeId, coverage, listedBy, lastQuarter, lastAnswer },
    codes,
    carrierId: dossier.carrierId,
    isOnePerson: joinedFindingId !== null,
    payroll: recordOf(detail.payroll),
    carrier: recordOf(detail.carrier),
    actions: dossier.actions.map((action) => openAction(keyring, action)),
    hasOpenSuggestion: suggestion === 'offered' || suggestion === 'confirmed',
  };
}

/** The cause as the discrepancy's office may be told it, with a proposal that the office can give. */
export function explanationOf(facts: Evidence, reference: Reference): Explanation | null {
  const explanation = withoutOthersDetails(explain(facts, reference));
  if (!explanation?.proposal?.otherOffice) return explanation;
  const { otherOffice, ...unnamed } = explanation.proposal;
  const canAct = otherOffice !== facts.officeId && reference.office(otherOffice)?.active;
  return canAct ? explanation : { ...explanation, proposal: unnamed };
}

/** Where the cause rests on another office's actions, it is given without what they say. */
function withoutOthersDetails(explanation: Explanation | null): Explanation | null {
  if (!explanation?.citedOffice) return explanation;
  const { cause, citedOffice, proposal } = explanation;
  return {
    cause,
    evidence: `The personnel actions of payroll office ${citedOffice} show this. Ask there for the details.`,
    proposal: proposal && { reason: proposal.reason, action: proposal.action },
  };
}

/** What the discrepancy should hold, if it does not already. */
export function changeTo(held: Diagnosed, explanation: Explanation | null): Diagnosed | null {
  const cause = explanation?.cause ?? null;
  const proposedReason = explanation?.proposal?.reason ?? null;
  const proposedAction = explanation?.proposal?.action ?? null;
  const isHeld =
    cause === held.cause && proposedReason === held.proposedReason && proposedAction === held.proposedAction;
  return isHeld ? null : { id: held.id, cause, proposedReason, proposedAction };
}
