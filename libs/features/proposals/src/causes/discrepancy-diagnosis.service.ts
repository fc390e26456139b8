import { AuditService, type Caller } from '@cler/access';
import { CAUSE_TITLES, describeNoa, netHistory, nonpayReminder } from '@cler/causes';
import { Refusal } from '@cler/fehb';
import { maskedCopy, type FormKind, type FormValues } from '@cler/forms';
import { estimatePayoff } from '@cler/premiums';
import { FormService } from '@cler/responses';
import { Injectable } from '@nestjs/common';
import type { NetEntryView } from '../personnel-actions/personnel-action.dto';
import type { OpenedAction } from '../personnel-actions/stored-action';
import { formValuesOf, type CheckedProposal } from '../proposals/check-proposal';
import { ProposalService } from '../proposals/proposal.service';
import { conflictsWithProposal } from '../proposals/begun-form';
import type { Diagnosis, Payoff, PayoffQuery, RecordDiagnosis } from './cause.dto';
import type { ExplainedFinding } from './explained-discrepancy';
import { ExplanationService } from './explanation.service';

/** The cause of one discrepancy or warning. It is worked out afresh, so it never waits for the quarter's diagnosis. */
@Injectable()
export class DiscrepancyDiagnosisService {
  constructor(
    private readonly explanations: ExplanationService,
    private readonly proposals: ProposalService,
    private readonly forms: FormService,
    private readonly audit: AuditService,
  ) {}

  async ofDiscrepancy(caller: Caller, id: number): Promise<Diagnosis> {
    const discrepancy = await this.explanations.one(caller, id);
    const checked = await this.proposals.one(caller, discrepancy);
    const { terminates, obstacle, needsNote, stamp } = checked;
    const isOwn = caller.side === 'payroll' && caller.org === discrepancy.evidence.officeId;
    await this.audit.record(caller, 'diagnosis.view', `discrepancy ${id}`);
    return {
      ...(await this.shown(caller, discrepancy)),
      ...{ terminates, obstacle, needsNote, stamp },
      form: await this.formOf(caller, checked),
      canAccept: !obstacle && !caller.readOnly && isOwn,
    };
  }

  async ofRecord(caller: Caller, transmissionId: number, line: number): Promise<RecordDiagnosis> {
    const finding = await this.explanations.ofRecord(caller, transmissionId, line);
    await this.audit.record(caller, 'diagnosis.view', `record ${transmissionId}:${line}`);
    return this.shown(caller, finding);
  }

  /** What the cause gives a form that the office begins by itself. */
  async formValuesOf(caller: Caller, id: number, kind: FormKind): Promise<FormValues> {
    return formValuesOf((await this.explanations.find(caller, id))?.explanation ?? null, kind);
  }

  private async shown(caller: Caller, { evidence, explanation }: ExplainedFinding): Promise<RecordDiagnosis> {
    const actions = evidence.actions.filter(
      ({ payrollOffice }) => payrollOffice === caller.org || caller.sees(payrollOffice),
    );
    return {
      asOf: evidence.asOf,
      explanation: explanation && { ...explanation, title: CAUSE_TITLES[explanation.cause] },
      history: historyOf(actions, evidence.asOf),
      nonpay: nonpayReminder({ ...evidence, actions }, await this.explanations.referenceFor(evidence.quarter)),
    };
  }

  private async formOf(
    caller: Caller,
    { form, begunForm, problems, warnings, explanation }: CheckedProposal,
  ): Promise<Diagnosis['form']> {
    if (!begunForm) return form && { id: null, content: maskedCopy(form), problems, warnings };
    const begun = await this.forms.view(caller, begunForm.id);
    return { ...begun, problems: [...begun.problems, ...conflictsWithProposal(begun.content, explanation)] };
  }
}

export function payoffOf({ nonpay }: RecordDiagnosis, wanted: PayoffQuery): Payoff {
  if (!nonpay) throw new Refusal('conflict', 'The personnel actions do not show this enrollee in nonpay status.');
  const debt = wanted.debt ?? nonpay.missed;
  const deduction = wanted.deduction ?? nonpay.employeeShare;
  if (debt === null || deduction === null)
    throw new Refusal('invalid', 'The enrollment code has no rate. Enter both the debt and the deduction.');
  return { debt, deduction, ...estimatePayoff({ debt, deduction, billDate: wanted.billDate }) };
}

function historyOf(actions: readonly OpenedAction[], asOf: string): NetEntryView[] {
  const fieldsOf = ({ ssn, ...fields }: OpenedAction): NetEntryView['sent'] => fields;
  return netHistory(actions).map(({ action, net, fate, note }) => ({
    ...{ id: action.id, uploadId: action.upload, row: action.row, officeId: action.payrollOffice, keep: action.keep },
    ...{ title: describeNoa(action.noa), sent: fieldsOf(action), net: net && fieldsOf(net), fate, note },
    afterAsOf: (net ?? action).effectiveDate > asOf,
  }));
}
