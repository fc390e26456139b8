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
import { prefillForm, releaseProblems, releaseWarnings, type Form, type FormKind, type FormValues } from '@cler/forms';
import type { Keyring } from '@cler/encryption';
import type { UnsentForm } from '@cler/responses';
import type { ExplainedDiscrepancy } from '../causes/explained-discrepancy';

export type DiscrepancyWithForms = ExplainedDiscrepancy & { unsentForms: UnsentForm[] };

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
  begunForm: UnsentForm | null;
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
  discrepancy: DiscrepancyWithForms,
  { keyring, reference, codes, official }: ProposalContext,
): CheckedProposal {
  const { evidence, explanation } = discrepancy;
  const proposal = explanation?.proposal ?? null;
  const reason = codes.find(({ code }) => code === proposal?.reason);
  const action = codes.find(({ code }) => code === proposal?.action);
  // An administrator may have added actions that ask the carrier to act.
  const terminates =
    proposesTermination(evidence.codes, proposal) || (evidence.codes.includes(160) && Boolean(action?.handsOver));
  const begunForm = discrepancy.unsentForms.find(({ kind }) => kind === proposal?.form) ?? null;
  const form = explanation && !begunForm ? draftFor(explanation, evidence, official) : null;
  const obstacle =
    obstacleInState(discrepancy) ??
    (terminates ? whyNoTermination(evidence) : null) ??
    obstacleToAnswer(discrepancy, proposal, reason, action);
  const problems = form ? releaseProblems(form, reference) : [];
  const warnings = form ? releaseWarnings(form, reference) : [];
  const seen = [discrepancy.id, discrepancy.version, discrepancy.unsentForms, explanation, obstacle, problems];
  const stamp = createHmac('sha256', keyring.keyFor('proposal stamp'))
    .update(JSON.stringify([seen, reason, action, form && { ...form, official: null }]))
    .digest('base64url')
    .slice(0, 16);
  const needsNote = [reason, action].some((code) => code?.needs === 'note');
  return { explanation, terminates, needsNote, begunForm, form, problems, warnings, obstacle, stamp };
}

/** Why it must be accepted on its own, if it can be at all. */
export function whyNotInGroup(discrepancy: DiscrepancyWithForms, checked: CheckedProposal): string | null {
  if (checked.obstacle) return checked.obstacle;
  if (checked.explanation?.cause !== discrepancy.cause) return 'Its cause has just changed. Look at it again.';
  if (checked.terminates) return 'It would end an enrollment. A termination is accepted on its own.';
  if (!explainsEveryError(checked.explanation.cause, discrepancy.evidence.codes))
    return 'It has an error that this cause does not explain. Look at it on its own.';
  if (discrepancy.state === 'disputed')
    return "The carrier has disputed it. Read the carrier's note, and answer it on its own.";
  if (discrepancy.unsentForms.length > 0) return 'Your office has begun a form for it. Accept it on its own.';
  if (checked.needsNote) return 'Its answer needs a note. Accept it on its own.';
  return checked.problems.length > 0 ? 'Its form is not complete. Accept it on its own, and fill in the rest.' : null;
}

/** What a cause gives a form of this kind, beyond what the records say. */
export function formValuesOf(explanation: Explanation | null, kind: FormKind): FormValues {
  if (kind === 'sf2810' && explanation?.termination) return explanation.termination;
  return (explanation?.proposal?.form === kind && explanation.prefill) || {};
}

function draftFor(explanation: Explanation, evidence: Evidence, official: ProposalContext['official']): Form | null {
  const { payroll, carrier, officeId } = evidence;
  const kind = explanation.proposal?.form;
  if (!kind) return null;
  return prefillForm(kind, {
    payroll,
    carrier,
    officeId: officeId ?? '',
    official,
    ...formValuesOf(explanation, kind),
  });
}

function obstacleInState({ state }: DiscrepancyWithForms): string | null {
  if (state === 'cleared') return 'The latest reconciliation no longer finds it.';
  return state === 'open' || state === 'disputed' ? null : 'It has been answered.';
}

function obstacleToAnswer(
  { evidence: { carrierId }, unsentForms }: DiscrepancyWithForms,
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
