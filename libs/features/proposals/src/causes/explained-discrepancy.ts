import { explain, type Evidence, type Explanation } from '@cler/causes';
import type { Reference } from '@cler/fehb';
import type { Discrepancy } from '@cler/reconciliation';
import type { OpenedAction } from '../personnel-actions/stored-action';

export interface ExplainedFinding {
  /** With the actions of every office: one that has hired the person since shows that a separation ended no coverage. */
  evidence: Omit<Evidence, 'actions'> & { actions: OpenedAction[] };
  explanation: Explanation | null;
}

export type StoredCause = Pick<Discrepancy, 'id' | 'cause' | 'proposedReason' | 'proposedAction'>;

/** A discrepancy with the cause that is stored on it, and the explanation that it has now. */
export interface ExplainedDiscrepancy extends ExplainedFinding, StoredCause, Pick<Discrepancy, 'state' | 'version'> {}

/** The cause as the discrepancy's office may be told it, with a proposal that the office can give. */
export function explainToOffice(evidence: Evidence, reference: Reference, by = explain): Explanation | null {
  const explanation = withoutOthersDetails(by(evidence, reference));
  if (!explanation?.proposal?.otherOffice) return explanation;
  const { otherOffice, ...unnamed } = explanation.proposal;
  const canAct = otherOffice !== evidence.officeId && reference.office(otherOffice)?.active;
  return canAct ? explanation : { ...explanation, proposal: unnamed };
}

/** Where the cause rests on another office's actions, it is given without what they say. */
function withoutOthersDetails(explanation: Explanation | null): Explanation | null {
  if (!explanation?.citedOffice) return explanation;
  const { cause, citedOffice, proposal, endsEnrollment } = explanation;
  return {
    cause,
    evidence: `The personnel actions of payroll office ${citedOffice} show this. Ask there for the details.`,
    proposal: proposal && { ...proposal, otherOffice: undefined },
    endsEnrollment,
  };
}

/** What should be stored on the discrepancy, if it is not already. */
export function causeToStore(stored: ExplainedDiscrepancy): StoredCause | null {
  const { explanation } = stored;
  const cause = explanation?.cause ?? null;
  const proposedReason = explanation?.proposal?.reason ?? null;
  const proposedAction = explanation?.proposal?.action ?? null;
  const isStored =
    cause === stored.cause && proposedReason === stored.proposedReason && proposedAction === stored.proposedAction;
  return isStored ? null : { id: stored.id, cause, proposedReason, proposedAction };
}
