import type { ResponseCode } from '@cler/directory';
import { Refusal } from '@cler/fehb';
import { sql } from '@cler/platform';
import type { DiscrepancyState } from '@cler/reconciliation';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { inWords } from '../endings/ending';
import { EndingCheckService, type EndingCheck } from '../endings/ending-check.service';
import { FormStoreService, type ReleasedForm } from '../forms/form-store.service';
import { carriersOf, REINSTATEMENT_DUE } from '../moves/move-conditions';
import { idsOf, type Refuse } from '../moves/move.service';
import type { NewAnswer } from './answer-store.service';
import type { Resolution } from './answer.dto';

/** Works out what an answer that hands over asks of each carrier, and with which form. */
@Injectable()
export class CarrierRequestService {
  constructor(
    private readonly keyring: Keyring,
    private readonly forms: FormStoreService,
    private readonly checks: EndingCheckService,
  ) {}

  async plan(
    discrepancies: DiscrepancyState[],
    action: ResponseCode,
    { form: named, despitePayment }: Resolution,
    refuse: Refuse,
  ): Promise<NewAnswer[]> {
    const released = await this.forms.released(sql`f.discrepancy_id = ANY(${idsOf(discrepancies)})`);
    const forms = new Map(
      released.flatMap((form) => (!named || form.id === named ? [[form.discrepancyId, form]] : [])),
    );
    const requests = discrepancies
      .filter(({ id, codes }) => forms.has(id) || codes.includes(160))
      .map(({ id }) => ({ discrepancyId: id, form: null, ...forms.get(id), despitePayment }));
    const checks = new Map((await this.checks.all(requests)).map((each) => [each.discrepancyId, each.check]));

    return discrepancies.flatMap((discrepancy) => {
      const [form, check] = [forms.get(discrepancy.id), checks.get(discrepancy.id)];
      const obstacle = (!form && lackOfForm(action, named)) || obstacleTo(discrepancy, check);
      if (!obstacle) return this.answerTo(discrepancy, form, check);
      refuse(discrepancy.id, obstacle);
      return [];
    });
  }

  private answerTo(
    discrepancy: DiscrepancyState,
    form: ReleasedForm | undefined,
    check: EndingCheck | undefined,
  ): NewAnswer {
    const { endsCoverage = false, part = null, despitePaymentUpTo, electedCarrierId } = check ?? {};
    return {
      ...{ discrepancyId: discrepancy.id, quarter: discrepancy.quarter, formId: form?.id, despitePaymentUpTo },
      sealedDigest: check?.endsCoverage ? this.keyring.sealJson(check.digest) : null,
      asks: carriersOf(discrepancy).map((carrierId) =>
        carrierId === discrepancy.carrierId
          ? { carrierId, part, withForm: form !== undefined, endsCoverage }
          : { carrierId, part: 'gaining', withForm: carrierId === electedCarrierId, endsCoverage: false },
      ),
    };
  }
}

function lackOfForm({ code, needs }: ResponseCode, named: number | undefined): string | false {
  if (named) return `Form ${named} is no released, unsent form of this discrepancy. Release it, or name another.`;
  return needs === 'form' && `Action ${code} needs a form. Release an SF 2809 or SF 2810 first.`;
}

function obstacleTo(
  { reinstatementDue }: DiscrepancyState,
  check: EndingCheck | undefined,
): Refusal | string | undefined {
  if (reinstatementDue && !check?.reinstates) return REINSTATEMENT_DUE;
  if (!check?.bar) return undefined;
  const message = 'Say that you know of the payment, or choose another action.';
  const problems = check.bar.kind === 'paid-by-own-office' ? [{ where: 'despitePayment', message }] : [];
  return new Refusal('conflict', `This answer would end the enrollment. ${inWords(check.bar)}`, problems);
}
