import type { Day, Quarter } from '@cler/fehb';
import type { Form } from '@cler/forms';
import { Database, sql } from '@cler/platform';
import {
  DISCREPANCIES_LOCK,
  DISCREPANCY_STATES,
  DiscrepancyStateService,
  type OpenedDiscrepancy,
  type PastMove,
} from '@cler/reconciliation';
import { Keyring, type Sealed } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import { FormStoreService, UNOWNED } from '../forms/form-store.service';
import { EndingCheckService, type EndingCheck } from './ending-check.service';
import { EndingReviewService } from './ending-review.service';

/** The days on which the enrollee was separated, but for those that are known to end a pay period. */
export type SeparationDays = (discrepancy: OpenedDiscrepancy) => Promise<Day[]>;

interface OldForm {
  id: number;
  discrepancyId: number;
  sealedContent: Sealed<Form>;
  releasedAt: string | null;
  unowned: boolean;
}

/**
 * Holds what release 0.1.0 left unsent to today's rule. Forms are sealed, so no migration can. It makes no
 * difference whether they came by an upgrade, from a backup or from an archive.
 */
@Injectable()
export class EndingUpgradeService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly states: DiscrepancyStateService,
    private readonly forms: FormStoreService,
    private readonly checks: EndingCheckService,
    private readonly review: EndingReviewService,
  ) {}

  upgrade(quarter: Quarter, separationDaysOf: SeparationDays): Promise<void> {
    return this.database.transaction(async () => {
      await this.database.lock(DISCREPANCIES_LOCK);
      await this.upgradeForms(quarter, separationDaysOf);
      await this.upgradeAnswers(quarter);
    });
  }

  private async upgradeForms(quarter: Quarter, separationDaysOf: SeparationDays): Promise<void> {
    const rows = await this.database.rows<OldForm>(sql`
      SELECT f.id, f.discrepancy_id, f.sealed_content, f.released_at, ${UNOWNED} AS unowned
      FROM form f JOIN ${DISCREPANCY_STATES} d ON d.id = f.discrepancy_id
      WHERE d.quarter = ${quarter} AND f.file_id IS NULL AND f.needs_upgrade`);
    if (rows.length === 0) return;
    const ids = rows.map(({ discrepancyId }) => discrepancyId);
    const [opened, history] = [await this.checks.open(ids), await this.states.historyOf(ids)];
    const checked = await this.checks.all(
      rows.map((row) => ({ ...row, form: this.keyring.unsealJson(row.sealedContent) })),
    );
    const stopped = [];
    for (const { form, check, ...row } of checked) {
      const discrepancy = opened(row.discrepancyId);
      const isTermination = form.kind === 'sf2810' && form.change === 'termination';
      const isEarly = isTermination && (await separationDaysOf(discrepancy)).includes(form.effectiveDate);
      if (isEarly) await this.forms.save(row.id, { ...form, effectiveDate: '' });
      await this.adopt(row, check);
      if (!row.releasedAt || !check.endsCoverage) continue;
      const why = isEarly ? DAY_OF_SEPARATION : doubtAbout(form, row, discrepancy, history);
      if (why) stopped.push({ ...row, why });
    }
    await this.review.returnAnswers(stopped.filter(({ unowned }) => !unowned));
    await this.review.returnForms(stopped.filter(({ unowned }) => unowned));
  }

  /** On a change of carrier, that release sent the election to the losing carrier alone. */
  private async adopt(
    { id, releasedAt }: OldForm,
    { digest, endsCoverage, part, electedCarrierId }: EndingCheck,
  ): Promise<void> {
    await this.database.run(sql`
      UPDATE form SET needs_upgrade = FALSE, ends_coverage = ${endsCoverage}, sealed_digest = ${releasedAt && this.keyring.sealJson(digest)}
      WHERE id = ${id}`);
    if (!part) return;
    await this.database.run(sql`
      UPDATE corrective_action SET part = coalesce(part, ${part}), ends_coverage = part IS NULL,
        with_form = part IS NULL OR carrier_id = ${electedCarrierId ?? ''}
      WHERE answer_id IN (SELECT id FROM answer WHERE form_id = ${id})`);
  }

  private async upgradeAnswers(quarter: Quarter): Promise<void> {
    const answers = await this.database.rows<{ id: number; discrepancyId: number }>(sql`
      SELECT a.id, a.discrepancy_id FROM corrective_action c JOIN answer a ON a.id = c.answer_id
      WHERE c.quarter = ${quarter} AND c.ends_coverage AND c.file_id IS NULL AND a.sealed_digest IS NULL`);
    for (const { id, check } of await this.checks.all(
      answers.map((row) => ({ ...row, form: null, endsCoverage: false })),
    ))
      await this.database.run(
        sql`UPDATE answer SET sealed_digest = ${this.keyring.sealJson(check.digest)} WHERE id = ${id}`,
      );
  }
}

const DAY_OF_SEPARATION =
  'Its termination was dated on the day of separation. Coverage lasts to the end of that pay period: enter that day, and release the form again.';

/** What that release kept no record of, but what can still be told. */
function doubtAbout(
  form: Form,
  row: OldForm,
  { id, detail }: OpenedDiscrepancy,
  history: PastMove[],
): string | undefined {
  if (detail.carrier && form.enrollmentCode !== detail.carrier.filled.enrollmentCode)
    return "Its form ends another enrollment code than the carrier's record has. Look at both again.";
  const wasTakenBack = history.some(
    ({ discrepancyId, move, at }) =>
      discrepancyId === id && (move === 'reopen' || move === 'dispute') && at > (row.releasedAt ?? ''),
  );
  return wasTakenBack
    ? 'Its form was released for an answer that was then withdrawn or disputed. Release it again if it still holds.'
    : undefined;
}
