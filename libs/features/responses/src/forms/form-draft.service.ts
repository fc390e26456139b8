import { AuditService, type Caller } from '@cler/access';
import { countOf, Refusal } from '@cler/fehb';
import { prefillForm, type Form, type FormValues, type FormKind } from '@cler/forms';
import { Clock, Database, sql } from '@cler/platform';
import { DISCREPANCIES_LOCK, DiscrepancyService, type OpenedDiscrepancy } from '@cler/reconciliation';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { inWords, recordsOf } from '../endings/ending';
import { EndingCheckService } from '../endings/ending-check.service';
import { isParty } from '../moves/move-conditions';
import { FormStoreService, UNOWNED } from './form-store.service';
import { FormRow } from './form.entity';
import { FormService, type OpenedForm } from './form.service';
import { unmask } from './unmask';

/** An office's work on a form, from its prefilled draft to its release. */
@Injectable()
export class FormDraftService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly discrepancies: DiscrepancyService,
    private readonly forms: FormService,
    private readonly store: FormStoreService,
    private readonly checks: EndingCheckService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  /** Returns the new form's id. */
  begin(caller: Caller, discrepancyId: number, kind: FormKind, values: FormValues = {}): Promise<number> {
    return this.database.transaction(async () => {
      const discrepancy = await this.discrepancies.open(caller, discrepancyId);
      requireOwnOffice(caller, discrepancy);
      const content = prefillForm(kind, {
        ...recordsOf(discrepancy.detail),
        ...values,
        officeId: discrepancy.officeId ?? '',
        official: { name: caller.person ?? caller.name, date: this.clock.today() },
      });
      const id = await this.store.addDraft(discrepancyId, content);
      await this.audit.record(caller, 'form.begin', `form ${id}`, { discrepancyId, kind });
      return id;
    });
  }

  save(caller: Caller, id: number, content: Form, version?: number): Promise<void> {
    return this.change(caller, id, 'save', version, async (form) => {
      requireDraft(form);
      if (content.kind !== form.kind)
        throw new Refusal('invalid', 'A form cannot change its kind. Delete it, and begin the other.');
      await this.store.save(id, unmask(content, form.content));
    });
  }

  release(caller: Caller, id: number, version?: number): Promise<void> {
    return this.change(caller, id, 'release', version, async (form) => {
      requireDraft(form);
      if (form.discrepancy.state === 'cleared')
        throw new Refusal('conflict', 'The latest reconciliation no longer finds this discrepancy.');
      // The office's own payment is no bar yet: it is the answer that says that the office knows of it.
      const { bar, endsCoverage, digest } = await this.checks.one({
        discrepancyId: form.discrepancyId,
        form: form.content,
        despitePayment: true,
      });
      if (bar) throw new Refusal('conflict', `This form would end the enrollment. ${inWords(bar)}`);
      const problems = await this.forms.problemsOf(form);
      if (problems.length)
        throw new Refusal('invalid', 'The form is not complete. Correct these fields, and release it again.', problems);
      const release = {
        releasedBy: caller.name,
        releasedAt: this.clock.now(),
        sealedDigest: this.keyring.sealJson(digest),
      };
      await this.database.repository(FormRow).update({ id }, { ...release, endsCoverage });
    });
  }

  /** Stores forms as released, but for any that is barred. The caller has found each complete, and its office's own. */
  async releasePreviewed(
    caller: Caller,
    forms: { discrepancyId: number; kind: FormKind; sealedContent: Uint8Array }[],
  ): Promise<void> {
    if (forms.length === 0) return;
    const checked = await this.checks.all(
      forms.map((each) => ({ ...each, form: this.keyring.unsealJson<Form>(Buffer.from(each.sealedContent)) })),
    );
    const sound = checked.filter(({ check }) => !check.bar);
    const now = this.clock.now();
    const ids = await this.database.column<number>(sql`
      INSERT INTO form (needs_upgrade, saved_at, released_at, released_by, discrepancy_id, kind, sealed_content, ends_coverage, sealed_digest)
      SELECT FALSE, ${now}, ${now}, ${caller.name}, * FROM unnest(
        ${sound.map(({ discrepancyId }) => discrepancyId)}::integer[],
        ${sound.map(({ kind }) => kind)}::text[],
        ${sound.map(({ sealedContent }) => sealedContent)}::bytea[],
        ${sound.map(({ check }) => check.endsCoverage)}::boolean[],
        ${sound.map(({ check }) => this.keyring.sealJson(check.digest))}::bytea[])
      RETURNING id`);
    await this.audit.record(caller, 'form.release', countOf(ids.length, 'form'), { ids });
  }

  /** Makes a released form a draft again, while no answer owns it. */
  withdraw(caller: Caller, id: number): Promise<void> {
    return this.change(caller, id, 'withdraw', undefined, async ({ status }) => {
      if (status !== 'released')
        throw new Refusal('conflict', 'Only a form that is released and not yet sent can be withdrawn.');
      if (!(await this.database.value<boolean>(sql`SELECT ${UNOWNED} FROM form f WHERE id = ${id}`)))
        throw new Refusal('conflict', 'The carrier has been asked to act. Withdraw your answer first.');
      await this.store.makeDrafts(sql`f.id = ${id}`);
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
}

function requireOwnOffice(caller: Caller, discrepancy: OpenedDiscrepancy): void {
  if (!isParty(caller, discrepancy, ['office']))
    throw new Refusal('forbidden', "Only the discrepancy's payroll office can work on its forms.");
}

function requireDraft({ status }: OpenedForm): void {
  if (status !== 'draft') throw new Refusal('conflict', `This form has been ${status}, so it cannot be changed.`);
}
