import { AuditService, type Caller } from '@cler/access';
import { CAUSE_TITLES } from '@cler/causes';
import { PolicyService } from '@cler/directory';
import { Refusal, type Quarter } from '@cler/fehb';
import { allOf, Database, fetchPage, sql, type Page } from '@cler/platform';
import {
  DISCREPANCY_STATES,
  DiscrepancyService,
  fitting,
  OFFICE_OWES,
  seesCause,
  summaryOf,
} from '@cler/reconciliation';
import { Keyring } from '@cler/encryption';
import { Injectable } from '@nestjs/common';
import type { GroupItem } from './check-group.thread';
import { ProposalService } from './proposal.service';
import { GroupPreview, type GroupPreviewItem } from './preview.entity';
import type { Preview, PreviewItemsQuery, PreviewItemView, PreviewRequest } from './proposal.dto';

const IS_FRESH = sql`made_at > now() - interval '1 day'`;

/** What accepting a group would do. A preview changes no discrepancy, and is its office's alone. */
@Injectable()
export class PreviewService {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly proposals: ProposalService,
    private readonly discrepancies: DiscrepancyService,
    private readonly policy: PolicyService,
    private readonly audit: AuditService,
  ) {}

  make(caller: Caller, quarter: Quarter, request: PreviewRequest): Promise<Preview> {
    const officeId = caller.org ?? '';
    const group = allOf(
      fitting(caller, { ...request, quarter, state: [...OFFICE_OWES] }),
      sql`d.office_id = ${officeId}`,
    );
    return this.database.transaction(async () => {
      const { id } = await this.database.repository(GroupPreview).save({ quarter, officeId, cause: request.cause });
      for await (const items of this.proposals.group(caller, quarter, group)) await this.add(id, quarter, items);
      await this.audit.record(caller, 'proposal.preview', `preview ${id}`, { quarter, ...request });
      return this.view(caller, id);
    });
  }

  async view(caller: Caller, id: number): Promise<Preview> {
    const { quarter, cause } = await this.require(caller, id);
    const items = sql`group_preview_item WHERE preview_id = ${id}`;
    const answers = await this.database.rows<Preview['answers'][number] & { forms: number }>(sql`
      SELECT reason, action, count(*), count(*) FILTER (WHERE releases_form) AS forms
      FROM ${items} AND left_out IS NULL GROUP BY 1, 2 ORDER BY count DESC, 1, 2`);
    const leftOut = await this.database.rows<Preview['leftOut'][number]>(sql`
      SELECT left_out AS why, count(*) FROM ${items} AND left_out IS NOT NULL GROUP BY 1 ORDER BY count DESC, 1`);
    const included = answers.reduce((sum, { count }) => sum + count, 0);
    return {
      ...{ id, quarter, cause, title: CAUSE_TITLES[cause], included, answers, leftOut },
      total: leftOut.reduce((sum, { count }) => sum + count, included),
      forms: answers.reduce((sum, { forms }) => sum + forms, 0),
    };
  }

  async items(caller: Caller, id: number, query: PreviewItemsQuery): Promise<Page<PreviewItemView>> {
    await this.require(caller, id);
    const wanted = allOf(
      sql`preview_id = ${id}`,
      query.included !== undefined && sql`(left_out IS NULL) = ${query.included}`,
    );
    const rows = sql`SELECT * FROM group_preview_item WHERE ${wanted}`;
    const page = await fetchPage<GroupPreviewItem>(this.database, rows, sql`discrepancy_id`, query);
    const previewed = new Map(page.items.map((item) => [item.discrepancyId, item]));
    const { escalationFailCount } = await this.policy.get();
    const items: PreviewItemView[] = [];
    for await (const batch of this.discrepancies.openAll(caller, sql`d.id = ANY(${[...previewed.keys()]})`)) {
      for (const opened of batch) {
        const item = previewed.get(opened.id);
        const discrepancy = summaryOf(caller, opened, escalationFailCount);
        if (item) items.push({ ...this.keyring.unsealJson(item.sealedShown), leftOut: item.leftOut, discrepancy });
      }
    }
    await this.audit.record(caller, 'proposal.list', `preview ${id}`, query);
    return { total: page.total, items };
  }

  async require(caller: Caller, id: number): Promise<Pick<GroupPreview, 'quarter' | 'cause'>> {
    // A colleague's preview may hold POIs that the caller may not see.
    const isWithinPois =
      caller.pois &&
      sql`NOT EXISTS (
      SELECT FROM group_preview_item JOIN ${DISCREPANCY_STATES} d ON d.id = discrepancy_id
      WHERE preview_id = ${id} AND ${seesCause(caller)} IS NOT TRUE)`;
    const isOwn = allOf(sql`id = ${id} AND office_id = ${caller.org}`, isWithinPois, IS_FRESH);
    const preview = await this.database.row<GroupPreview>(sql`SELECT * FROM group_preview WHERE ${isOwn}`);
    if (!preview)
      throw new Refusal('not-found', 'There is no such preview, or it is over a day old. Preview the group again.');
    return preview;
  }

  async clearExpired(): Promise<void> {
    await this.database.run(sql`DELETE FROM group_preview WHERE NOT ${IS_FRESH}`);
  }

  private async add(previewId: number, quarter: Quarter, items: GroupItem[]): Promise<void> {
    await this.database.run(sql`
      INSERT INTO group_preview_item (preview_id, quarter, discrepancy_id, stamp, left_out, reason, action, releases_form, sealed_shown)
      SELECT ${previewId}, ${quarter}, * FROM unnest(
        ${items.map(({ id }) => id)}::integer[],
        ${items.map(({ stamp }) => stamp)}::text[],
        ${items.map(({ leftOut }) => leftOut)}::text[],
        ${items.map(({ proposal }) => proposal?.reason ?? null)}::smallint[],
        ${items.map(({ proposal }) => proposal?.action ?? null)}::smallint[],
        ${items.map(({ sealedForm }) => sealedForm !== null)}::boolean[],
        ${items.map(({ sealedShown }) => sealedShown)}::bytea[])`);
  }
}
