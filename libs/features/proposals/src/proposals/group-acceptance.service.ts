import { AuditService, type Caller } from '@cler/access';
import type { Proposal } from '@cler/causes';
import { Database, sql } from '@cler/platform';
import { DISCREPANCIES_LOCK, DiscrepancyCauseService } from '@cler/reconciliation';
import { AnswerService, bulkOutcome, FormDraftService } from '@cler/responses';
import { Injectable } from '@nestjs/common';
import { CHANGED } from './acceptance.service';
import type { GroupItem } from './check-group.thread';
import { ProposalService } from './proposal.service';
import type { GroupPreviewItem } from './preview.entity';
import { PreviewService } from './preview.service';
import type { GroupOutcome } from './proposal.dto';

type Previewed = Pick<GroupPreviewItem, 'discrepancyId' | 'stamp' | 'leftOut'>;
type Result = GroupOutcome['results'][number];

/** Accepts exactly what was previewed, in one transaction, and answers for each item of the preview. */
@Injectable()
export class GroupAcceptanceService {
  constructor(
    private readonly database: Database,
    private readonly previews: PreviewService,
    private readonly proposals: ProposalService,
    private readonly causes: DiscrepancyCauseService,
    private readonly answers: AnswerService,
    private readonly drafts: FormDraftService,
    private readonly audit: AuditService,
  ) {}

  accept(caller: Caller, previewId: number, except: number[]): Promise<GroupOutcome> {
    return this.database.transaction(async () => {
      const { quarter } = await this.previews.require(caller, previewId);
      const excepted = new Set(except);
      const previewed = await this.database.rows<Previewed>(sql`
        SELECT discrepancy_id, stamp, left_out FROM group_preview_item WHERE preview_id = ${previewId} ORDER BY 1`);
      for (const item of previewed) if (excepted.has(item.discrepancyId)) item.leftOut ??= 'You left it out.';
      const stamps = new Map(previewed.flatMap((item) => (item.leftOut ? [] : [[item.discrepancyId, item.stamp]])));

      await this.database.lock(DISCREPANCIES_LOCK);
      const chosen = sql`d.id = ANY(${[...stamps.keys()]}) AND d.office_id = ${caller.org}`;
      const accepted: Pick<GroupItem, 'id' | 'proposal'>[] = [];
      let formsReleased = 0;
      for await (const items of this.proposals.group(caller, quarter, chosen)) {
        const unchanged = items.filter(({ id, stamp, leftOut }) => !leftOut && stamp === stamps.get(id));
        await this.causes.store(unchanged.flatMap(({ change }) => change ?? []));
        const forms = unchanged.flatMap(({ id, proposal, sealedForm }) =>
          sealedForm && proposal?.form ? { discrepancyId: id, kind: proposal.form, sealedContent: sealedForm } : [],
        );
        await this.drafts.releasePreviewed(caller, forms);
        formsReleased += forms.length;
        accepted.push(...unchanged.map(({ id, proposal }) => ({ id, proposal })));
      }

      const answered = await this.answer(caller, accepted);
      const results = previewed.map(
        ({ discrepancyId: id, leftOut }) => answered.get(id) ?? { id, ok: false, detail: leftOut ?? CHANGED },
      );
      const done = results.filter(({ ok }) => ok).length;
      await this.audit.record(caller, 'proposal.accept-group', `preview ${previewId}`, { done, formsReleased });
      return { done, refused: results.length - done, formsReleased, results };
    });
  }

  /** Those with the same answer are given it together, so that another office is told once of all that it must do. */
  private async answer(caller: Caller, items: Pick<GroupItem, 'id' | 'proposal'>[]): Promise<Map<number, Result>> {
    const alike = new Map<string, { proposal: Proposal; ids: number[] }>();
    for (const { id, proposal } of items) {
      if (!proposal) continue;
      const key = [proposal.reason, proposal.action, proposal.otherOffice].join();
      const group = alike.get(key) ?? { proposal, ids: [] };
      group.ids.push(id);
      alike.set(key, group);
    }
    const results = new Map<number, Result>();
    for (const { proposal, ids } of alike.values()) {
      const outcomes = await this.answers.resolve(caller, { ids }, { ...proposal, form: undefined });
      for (const result of bulkOutcome(outcomes).results) results.set(result.id, result);
    }
    return results;
  }
}
