import type { Caller } from '@cler/access';
import { Keyring } from '@cler/encryption';
import { Refusal } from '@cler/fehb';
import { Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { inWords } from '../endings/ending';
import { EndingCheckService } from '../endings/ending-check.service';
import { FormDraftService } from '../forms/form-draft.service';
import { FormStoreService } from '../forms/form-store.service';
import { FormRow } from '../forms/form.entity';
import { only, soleOutcome, type Moved } from '../moves/move.service';
import { AnswerRow } from './answer.entity';
import { AnswerService } from './answer.service';

const CHANGED = 'Your answer or its form has changed, so it cannot go back as it was. Answer the discrepancy anew.';

/** Gives a disputed answer again, with its note and its form. Every check of a new answer applies. */
@Injectable()
export class RepeatAnswerService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly answers: AnswerService,
    private readonly drafts: FormDraftService,
    private readonly forms: FormStoreService,
    private readonly checks: EndingCheckService,
  ) {}

  /** Call it in a transaction that holds the lock on discrepancies. */
  async repeat(caller: Caller, discrepancyId: number): Promise<Moved> {
    const answer = await this.database
      .repository(AnswerRow)
      .findOne({ where: { discrepancyId }, order: { id: 'DESC' } });
    if (!answer) throw new Refusal('conflict', CHANGED);
    const form = await this.formOf(answer);
    await this.requireSameEffect(answer, form);
    return soleOutcome(
      await this.answers.resolve(caller, only(discrepancyId), {
        reason: answer.reason,
        action: answer.action,
        note: answer.sealedNote && this.keyring.unsealJson(answer.sealedNote),
        form: form ? await this.released(caller, form) : undefined,
        despitePayment: answer.despitePaymentUpTo !== null,
      }),
    );
  }

  private async formOf({ discrepancyId, formId, returnedFormId, givenAt }: AnswerRow): Promise<FormRow | null> {
    const id = formId ?? returnedFormId;
    if (!id) {
      // The new answer would take a form that has been released since.
      const releasedSince = await this.forms.released(sql`f.discrepancy_id = ${discrepancyId}`);
      if (releasedSince.length > 0) throw new Refusal('conflict', CHANGED);
      return null;
    }
    const form = await this.database.repository(FormRow).findOneBy({ id });
    if (!form || (!form.releasedAt && form.savedAt > givenAt)) throw new Refusal('conflict', CHANGED);
    return form;
  }

  /** The office decided on an ending by the records of that day, and decided on none if the answer was none. */
  private async requireSameEffect(answer: AnswerRow, form: FormRow | null): Promise<void> {
    const { discrepancyId, sealedDigest, despitePaymentUpTo } = answer;
    const content = form && this.keyring.unsealJson(form.sealedContent);
    const { endsCoverage, bar } = await this.checks.one({
      discrepancyId,
      form: content,
      sealedDigest,
      despitePaymentUpTo,
    });
    if (endsCoverage && !sealedDigest) throw new Refusal('conflict', CHANGED);
    if (bar) throw new Refusal('conflict', `Your answer would end the enrollment. ${inWords(bar)}`);
  }

  /** A form is sent only once, so one that has gone out is copied. */
  private async released(caller: Caller, form: FormRow): Promise<number> {
    if (form.releasedAt && !form.fileId) return form.id;
    const id = form.fileId
      ? await this.forms.addDraft(form.discrepancyId, this.keyring.unsealJson(form.sealedContent))
      : form.id;
    await this.drafts.release(caller, id);
    return id;
  }
}
