import { AuditService, type Caller } from '@cler/access';
import type { Proposal } from '@cler/causes';
import { Refusal, type Problem } from '@cler/fehb';
import { Database } from '@cler/platform';
import { DISCREPANCIES_LOCK, DiscrepancyCauseService } from '@cler/reconciliation';
import { AnswerService, FormDraftService, FormService, only, soleOutcome } from '@cler/responses';
import { Injectable } from '@nestjs/common';
import { causeToStore } from '../causes/explained-discrepancy';
import { ExplanationService } from '../causes/explanation.service';
import { formValuesOf, type CheckedProposal } from './check-proposal';
import { ProposalService } from './proposal.service';
import { conflictsWithProposal } from './begun-form';
import type { Acceptance, Accepted } from './proposal.dto';

export const CHANGED = 'It has changed since you saw its proposal. Look at it again.';

/** An office's acceptance of one proposal, which is checked again at that moment. */
@Injectable()
export class AcceptanceService {
  constructor(
    private readonly database: Database,
    private readonly explanations: ExplanationService,
    private readonly proposals: ProposalService,
    private readonly causes: DiscrepancyCauseService,
    private readonly drafts: FormDraftService,
    private readonly forms: FormService,
    private readonly answers: AnswerService,
    private readonly audit: AuditService,
  ) {}

  accept(caller: Caller, id: number, { stamp, note, otherOffice }: Acceptance): Promise<Accepted> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const discrepancy = await this.explanations.one(caller, id);
      if (caller.org !== discrepancy.evidence.officeId)
        throw new Refusal('forbidden', 'Only its payroll office can do this.');
      const checked = await this.proposals.one(caller, discrepancy);
      const proposal = acceptable(checked, stamp);
      const change = causeToStore(discrepancy);
      if (change) await this.causes.store([change]);

      const form = await this.releaseForm(caller, id, proposal, checked);
      if (form.problems.length)
        return { id, state: discrepancy.state, version: discrepancy.version, answered: false, ...form };
      const answer = {
        ...proposal,
        form: form.formId ?? undefined,
        note,
        otherOffice: otherOffice ?? proposal.otherOffice,
      };
      const moved = soleOutcome(await this.answers.resolve(caller, only(id), answer));
      await this.audit.record(caller, 'proposal.accept', `discrepancy ${id}`);
      return { ...moved, answered: true, ...form };
    });
  }

  /** A form that is not complete stays a draft. */
  private async releaseForm(
    caller: Caller,
    id: number,
    { form }: Proposal,
    { begunForm, explanation }: CheckedProposal,
  ): Promise<{ formId: number | null; problems: Problem[] }> {
    if (!form) return { formId: null, problems: [] };
    const formId = begunForm?.id ?? (await this.drafts.begin(caller, id, form, formValuesOf(explanation, form)));
    const opened = await this.forms.open(caller, formId);
    const conflicts = conflictsWithProposal(opened.content, explanation);
    if (begunForm?.released) return { formId, problems: conflicts };
    const problems = [...(await this.forms.problemsOf(opened)), ...conflicts];
    if (problems.length === 0) await this.drafts.release(caller, formId);
    return { formId, problems };
  }
}

function acceptable({ explanation, obstacle, stamp }: CheckedProposal, seen: string | undefined): Proposal {
  // Where the proposal was withheld, the evidence says why.
  if (explanation && !explanation.proposal) throw new Refusal('conflict', `${explanation.evidence} ${obstacle ?? ''}`);
  if (obstacle || !explanation?.proposal) throw new Refusal('conflict', obstacle ?? CHANGED);
  if (seen !== undefined && seen !== stamp) throw new Refusal('conflict', CHANGED);
  return explanation.proposal;
}
