import { Audit, type Caller } from '@cler/access';
import { countOf, Refusal, type Day } from '@cler/fehb';
import { endsCoverage, prefillForm, type Form, type FormKind } from '@cler/forms';
import { Clock, Database, sql } from '@cler/platform';
import { DISCREPANCIES_LOCK, Discrepancies, recordOf, type OpenedDiscrepancy } from '@cler/reconciliation';
import { Keyring } from '@cler/vault';
import { Injectable } from '@nestjs/common';
import { doubtAboutTerminating, isParty } from '../answers/movable';
import { FormRow } from './form.entity';
import { Forms, type OpenedForm } from './forms';
import { unmask } from './unmask';

/** An office's work on a form, from its prefilled draft to its release. */
@Injectable()
export class FormDrafts {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly discrepancies: Discrepancies,
    private readonly forms: Forms,
    private readonly clock: Clock,
    private readonly audit: Audit,
  ) {}

  /** Returns the new form's id. */
  begin(caller: Caller, discrepancyId: number, kind: FormKind, effectiveDate?: Day): Promise<number> {
    return this.database.transaction(async () => {
      const discrepancy = await this.discrepancies.open(caller, discrepancyId);
      requireOwnOffice(caller, discrepancy);
      const content = this.prefill(caller, discrepancy, kind, effectiveDate);
      const { id } = await this.database.repository(FormRow).save({ discrepancyId, kind, ...this.stored(content) });
      await this.audit.record(caller, 'form.begin', `form ${id}`, { discrepancyId, kind });
      return id;
    });
  }

  prefill(caller: Caller, { detail, officeId }: OpenedDiscrepancy, kind: FormKind, effectiveDate?: Day): Form {
    return prefillForm(kind, {
      payroll: detail.payroll && recordOf(detail.payroll),
      carrier: detail.carrier && recordOf(detail.carrier),
      officeId: officeId ?? '',
      effectiveDate,
      official: { name: caller.person ?? caller.name, date: this.clock.today() },
    });
  }

  save(caller: Caller, id: number, content: Form, version?: number): Promise<void> {
    return this.change(caller, id, 'save', version, async (form) => {
      requireDraft(form);
      if (content.kind !== form.kind)
        throw new Refusal('invalid', 'A form cannot change its kind. Delete it, and begin the other.');
      await this.database.repository(FormRow).update({ id }, this.stored(unmask(content, form.content)));
    });
  }

  release(caller: Caller, id: number, version?: number): Promise<void> {
    return this.change(caller, id, 'release', version, async (form) => {
      requireDraft(form);
      if (form.discrepancy.state === 'cleared')
        throw new Refusal('conflict', 'The latest reconciliation no longer finds this discrepancy.');
      const doubt = form.endsCoverage && doubtAboutTerminating(form.discrepancy);
      if (doubt) throw new Refusal('conflict', `This form would end the enrollment. ${doubt}`);
      const problems = await this.forms.problemsOf(form);
      if (problems.length)
        throw new Refusal('invalid', 'The form is not complete. Correct these fields, and release it again.', problems);
      await this.database.repository(FormRow).update({ id }, { releasedBy: caller.name, releasedAt: this.clock.now() });
    });
  }

  /** Stores forms as released. The caller has found each complete, its office's own, and no termination. */
  async releasePreviewed(
    caller: Caller,
    forms: { discrepancyId: number; kind: FormKind; sealedContent: Uint8Array }[],
  ): Promise<void> {
    if (forms.length === 0) return;
    const now = this.clock.now();
    const ids = await this.database.column<number>(sql`
      INSERT INTO form (ends_coverage, saved_at, released_at, released_by, discrepancy_id, kind, sealed_content)
      SELECT FALSE, ${now}, ${now}, ${caller.name}, * FROM unnest(
        ${forms.map(({ discrepancyId }) => discrepancyId)}::integer[],
        ${forms.map(({ kind }) => kind)}::text[],
        ${forms.map(({ sealedContent }) => sealedContent)}::bytea[])
      RETURNING id`);
    await this.audit.record(caller, 'form.release', countOf(ids.length, 'form'), { ids });
  }

  /** Makes a released form a draft again, while the carrier has not been asked to act on it. */
  withdraw(caller: Caller, id: number): Promise<void> {
    return this.change(caller, id, 'withdraw', undefined, async ({ status, discrepancy }) => {
      if (status !== 'released')
        throw new Refusal('conflict', 'Only a form that is released and not yet sent can be withdrawn.');
      if (discrepancy.state === 'awaiting-carrier')
        throw new Refusal('conflict', 'The carrier has been asked to act. Withdraw your answer first.');
      await this.database.repository(FormRow).update({ id }, { releasedBy: null, releasedAt: null });
    });
  }

  discard(caller: Caller, id: number): Promise<void> {
    return this.change(caller, id, 'discard', undefined, async (form) => {
      requireDraft(form);
      await this.database.repository(FormRow).delete({ id });
    });
  }

  private change(
    caller: Caller,
    id: number,
    action: string,
    version: number | undefined,
    work: (form: OpenedForm) => Promise<void>,
  ): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      const form = await this.forms.open(caller, id);
      requireOwnOffice(caller, form.discrepancy);
      if (version !== undefined && version !== form.version) {
        throw new Refusal(
          'conflict',
          'Someone changed this form after you opened it. Look at it again, and then save.',
        );
      }
      await work(form);
      await this.database.run(sql`UPDATE form SET version = version + 1 WHERE id = ${id}`);
      await this.audit.record(caller, `form.${action}`, `form ${id}`);
    });
  }

  private stored(content: Form): Pick<FormRow, 'endsCoverage' | 'sealedContent' | 'savedAt'> {
    return {
      endsCoverage: endsCoverage(content),
      sealedContent: this.keyring.sealJson(content),
      savedAt: this.clock.now(),
    };
  }
}

function requireOwnOffice(caller: Caller, discrepancy: OpenedDiscrepancy): void {
  if (!isParty(caller, discrepancy, ['office']))
    throw new Refusal('forbidden', "Only the discrepancy's payroll office can work on its forms.");
}

function requireDraft({ status }: OpenedForm): void {
  if (status !== 'draft') throw new Refusal('conflict', `This form has been ${status}, so it cannot be changed.`);
}
