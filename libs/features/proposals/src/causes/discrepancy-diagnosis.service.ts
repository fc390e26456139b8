import { AuditService, type Caller } from '@cler/access';
import {
  CAUSE_TITLES,
  describeNoa,
  estimatePayoff,
  netHistory,
  nonpayReminder,
  type Explanation,
  type TerminationDates,
} from '@cler/causes';
import { Refusal, type Reference } from '@cler/fehb';
import { maskedCopy } from '@cler/forms';
import { FormService } from '@cler/responses';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { NetEntryView } from '../personnel-actions/personnel-action.dto';
import type { OpenedAction } from '../personnel-actions/stored-action';
import type { CheckedProposal } from '../proposals/check-proposal';
import { ProposalService } from '../proposals/proposal.service';
import { conflictsWithProposal } from '../proposals/begun-form';
import type { Diagnosis, Payoff, PayoffQuery, RecordDiagnosis } from './cause.dto';
import { explanationOf, openEvidence, type SealedEvidence } from './sealed-evidence';
import { EvidenceService } from './evidence.service';

/** The cause of one discrepancy or warning. It is worked out afresh, so it never waits for the quarter's diagnosis. */
@Injectable()
export class DiscrepancyDiagnosisService {
  constructor(
    private readonly keyring: Keyring,
    private readonly dossiers: EvidenceService,
    private readonly appraiser: ProposalService,
    private readonly forms: FormService,
    private readonly audit: AuditService,
  ) {}

  async ofDiscrepancy(caller: Caller, id: number): Promise<Diagnosis> {
    const dossier = await this.dossiers.one(caller, id);
    const reference = await this.dossiers.referenceFor(dossier.quarter);
    const appraisal = await this.appraiser.one(caller, dossier, reference);
    const { explanation, terminates, obstacle, needsNote, stamp } = appraisal;
    await this.audit.record(caller, 'diagnosis.view', `discrepancy ${id}`);
    return {
      ...this.shown(caller, dossier, explanation, reference),
      ...{ terminates, obstacle, needsNote, stamp },
      form: await this.formOf(caller, appraisal),
      canAccept: !obstacle && !caller.readOnly && caller.side === 'payroll' && caller.org === dossier.officeId,
    };
  }

  async ofRecord(caller: Caller, transmissionId: number, line: number): Promise<RecordDiagnosis> {
    const dossier = await this.dossiers.ofRecord(caller, transmissionId, line);
    const reference = await this.dossiers.referenceFor(dossier.quarter);
    await this.audit.record(caller, 'diagnosis.view', `record ${transmissionId}:${line}`);
    return this.shown(caller, dossier, explanationOf(openEvidence(dossier, this.keyring), reference), reference);
  }

  /** What the personnel actions give a termination that the office begins by itself. */
  async terminationDatesOf(caller: Caller, id: number): Promise<TerminationDates> {
    const dossier = await this.dossiers.find(caller, id);
    if (!dossier) return {};
    const reference = await this.dossiers.referenceFor(dossier.quarter);
    return explanationOf(openEvidence(dossier, this.keyring), reference)?.termination ?? {};
  }

  private shown(
    caller: Caller,
    dossier: SealedEvidence,
    found: Explanation | null,
    reference: Reference,
  ): RecordDiagnosis {
    const actions = dossier.actions.filter(({ officeId }) => officeId === caller.org || caller.sees(officeId));
    const facts = openEvidence({ ...dossier, actions }, this.keyring);
    return {
      asOf: facts.asOf,
      explanation: found && { ...found, title: CAUSE_TITLES[found.cause] },
      history: historyOf(facts.actions, facts.asOf),
      nonpay: nonpayReminder(facts, reference),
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
