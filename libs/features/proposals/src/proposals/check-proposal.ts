import { createHmac } from 'node:crypto';
import {
  explainsEveryError,
  proposesTermination,
  whyNoTermination,
  type Explanation,
  type Evidence,
  type Proposal,
} from '@cler/causes';
import type { ResponseCode } from '@cler/directory';
import type { Problem, Reference } from '@cler/fehb';
import { prefillForm, releaseProblems, releaseWarnings, type Form } from '@cler/forms';
import type { Keyring } from '@cler/encryption';
import { explanationOf, openEvidence, type DiscrepancyEvidence } from '../causes/sealed-evidence';

export interface ProposalContext {
  keyring: Keyring;
  reference: Reference;
  /** The reasons and actions that are in use. */
  codes: ResponseCode[];
  official: Partial<Form['official']>;
}

/** What accepting a discrepancy's proposal would do now. */
export interface CheckedProposal {
  explanation: Explanation | null;
  terminates: boolean;
  needsNote: boolean;
  /** The office's own form of the proposed kind. No second one is drafted. */
  begunForm: DiscrepancyEvidence['unsentForms'][number] | null;
  /** The form that would be drafted, and what it lacks. */
  form: Form | null;
  problems: Problem[];
  warnings: Problem[];
  /** Why it cannot be accepted at all. */
  obstacle: string | null;
  /** Changes when anything changes that a person would have looked at. */
  stamp: string;
}

export function checkProposal(
  dossier: DiscrepancyEvidence,
  { keyring, reference, codes, official }: ProposalContext,
): CheckedProposal {
  const facts = openEvidence(dossier, keyring);
  const explanation = explanationOf(facts, reference);
  const proposal = explanation?.proposal ?? null;
  const reason = codes.find(({ code }) => code === proposal?.reason);
  const action = codes.find(({ code }) => code === proposal?.action);
  // An administrator may have added actions that ask the carrier to act.
  const terminates =
    proposesTermination(facts.codes, proposal) || (facts.codes.includes(160) && Boolean(action?.handsOver));
  const begunForm = dossier.unsentForms.find(({ kind }) => kind === proposal?.form) ?? null;
  const form = explanation && !begunForm ? draftFor(explanation, facts, official) : null;
  const obstacle =
    obstacleInState(dossier) ??
    (terminates ? whyNoTermination(facts) : null) ??
    obstacleToAnswer(dossier, proposal, reason, action);
  const problems = form ? releaseProblems(form, reference) : [];
  const warnings = form ? releaseWarnings(form, reference) : [];
  const seen = [dossier.id, dossier.version, dossier.unsentForms, explanation, obstacle, problems];
  const stamp = createHmac('sha256', keyring.keyFor('proposal stamp'))
    .update(JSON.stringify([seen, reason, action, form && { ...form, official: null }]))
    .digest('base64url')
    .slice(0, 16);
  const needsNote = [reason, action].some((code) => code?.needs === 'note');
  return { explanation, terminates, needsNote, begunForm, form, problems, warnings, obstacle, stamp };
}

/** Why it must be accepted on its own, if it can be at all. */
export function whyNotInGroup(dossier: DiscrepancyEvidence, appraisal: CheckedProposal): string | null {
  if (appraisal.obstacle) return appraisal.obstacle;
  if (appraisal.explanation?.cause !== dossier.cause) return 'Its cause has just changed. Look at it again.';
  if (appraisal.terminates) return 'It would end an enrollment. A termination is accepted on its own.';
  if (!explainsEveryError(appraisal.explanation.cause, dossier.codes))
    return 'It has an error that this cause does not explain. Look at it on its own.';
  if (dossier.state === 'disputed')
    return "The carrier has disputed it. Read the carrier's note, and answer it on its own.";
  if (dossier.unsentForms.length > 0) return 'Your office has begun a form for it. Accept it on its own.';
  if (appraisal.needsNote) return 'Its answer needs a note. Accept it on its own.';
  return appraisal.problems.length > 0 ? 'Its form is not complete. Accept it on its own, and fill in the rest.' : null;
}

function draftFor(
  { proposal, termination }: Explanation,
  facts: Evidence,
  official: ProposalContext['official'],
): Form | null {
  const { payroll, carrier, officeId } = facts;
  if (!proposal?.form) return null;
  return prefillForm(proposal.form, { payroll, carrier, officeId: officeId ?? '', official, ...termination });
}

function obstacleInState({ state }: DiscrepancyEvidence): string | null {
  if (state === 'cleared') return 'The latest reconciliation no longer finds it.';
  return state === 'open' || state === 'disputed' ? null : 'It has been answered.';
}

function obstacleToAnswer(
  { carrierId, unsentForms }: DiscrepancyEvidence,
  proposal: Proposal | null,
  reason: ResponseCode | undefined,
  action: ResponseCode | undefined,
): string | null {
  if (!proposal) return 'Nothing is proposed for it. Choose the answer yourself.';
  if (!reason || !action) return 'The proposed reason or action is no longer in use. Choose the answer yourself.';
  if (action.handsOver && !carrierId) return 'No carrier owns its enrollment code, so none can be asked.';
  const lacksForm = action.needs === 'form' && !proposal.form && !unsentForms.some(({ released }) => released);
  return lacksForm ? `Action ${action.code} needs a form. Release an SF 2809 or SF 2810 first.` : null;
}
