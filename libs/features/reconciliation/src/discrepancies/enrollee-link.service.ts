import { Database, sql, type Sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { FindingNameService } from '../findings/finding-name.service';
import type { Actor } from '../moves/move-statement';
import type { OpenedDiscrepancy } from './discrepancy.service';
import type { EnrolleeLink } from './enrollee-link.entity';
import { PublicationService } from './publication.service';
import { TransitionService } from './transition.service';

/** Remembers an office's verdict on a suggestion, and brings the other discrepancies that it concerns into line. */
@Injectable()
export class EnrolleeLinkService {
  constructor(
    private readonly database: Database,
    private readonly transitions: TransitionService,
    private readonly publication: PublicationService,
    private readonly names: FindingNameService,
  ) {}

  /** Returns the id of the discrepancy that goes on: after a confirmation, the 160 holds both records. */
  async record(actor: Actor, discrepancy: OpenedDiscrepancy, verdict: EnrolleeLink['verdict']): Promise<number> {
    const { id, quarter, enrolleeToken, counterpartToken, officeId, detail } = discrepancy;
    const [payroll, carrier] = detail.carrier ? [counterpartToken, enrolleeToken] : [enrolleeToken, counterpartToken];
    await this.database.run(sql`
      INSERT INTO enrollee_link (payroll_token, carrier_token, office_id, verdict) VALUES (${payroll}, ${carrier}, ${officeId}, ${verdict})
      ON CONFLICT (payroll_token, carrier_token, office_id) DO UPDATE SET verdict = excluded.verdict`);
    const counterpart = sql`quarter = ${quarter} AND office_id = ${officeId} AND found AND joined_finding_id IS NULL
      AND enrollee_token = ${counterpartToken} AND ${detail.carrier ? 163 : 160} = ANY(codes)`;
    const sharing = await this.idsWhere(sql`${counterpart} AND counterpart_token = ${enrolleeToken}`);
    await this.transitions.apply('share-verdict', actor, sharing, { verdict });
    await this.publication.pairSuggestions(sql`d.enrollee_token IN (${enrolleeToken}, ${counterpartToken})`);

    // A counterpart that was rejected, or not compared, has no discrepancy to join.
    const [otherId] = verdict === 'confirmed' ? await this.idsWhere(counterpart) : [];
    if (!otherId) return id;
    const [kept, absorbed] = detail.carrier ? [id, otherId] : [otherId, id];
    await this.transitions.apply('join', actor, [absorbed]);
    await this.transitions.apply('absorb', actor, [kept], { counterpartId: absorbed });
    return kept;
  }

  /** Returns the discrepancies, of any quarter, whose suggestion is open again. */
  async forget(actor: Actor, discrepancy: OpenedDiscrepancy): Promise<number[]> {
    const { id, enrolleeToken, officeId, joinedFindingId } = discrepancy;
    const otherToken = joinedFindingId
      ? await this.database.value<Buffer>(sql`SELECT enrollee_token FROM finding WHERE id = ${joinedFindingId}`)
      : discrepancy.counterpartToken;
    const eitherWay = sql`((${enrolleeToken}::bytea, ${otherToken}::bytea), (${otherToken}::bytea, ${enrolleeToken}::bytea))`;
    await this.database.run(
      sql`DELETE FROM enrollee_link WHERE office_id = ${officeId} AND (payroll_token, carrier_token) IN ${eitherWay}`,
    );
    if (joinedFindingId) await this.separate(actor, discrepancy, joinedFindingId);
    const sharing = await this.idsWhere(sql`
      office_id = ${officeId} AND (enrollee_token, counterpart_token) IN ${eitherWay}
        AND joined_finding_id IS NULL AND suggestion <> 'offered'`);
    await this.transitions.apply('share-verdict', actor, sharing, { verdict: 'offered' });
    await this.publication.pairSuggestions(sql`d.enrollee_token IN (${enrolleeToken}, ${otherToken})`);
    return [id, ...sharing];
  }

  private async separate(actor: Actor, kept: OpenedDiscrepancy, findingId: number): Promise<void> {
    const [absorbed] = await this.idsWhere(sql`
      NOT found AND EXISTS (
        SELECT FROM finding f WHERE f.id = ${findingId} AND (f.quarter, f.enrollee_token, f.office_id) = (d.quarter, d.enrollee_token, d.office_id)
          AND f.carrier_id IS NOT DISTINCT FROM d.carrier_id AND d.occurrence = 1)`);
    await this.transitions.apply('separate', actor, [kept.id], {
      findingId: kept.findingId,
      nameOrder: kept.nameOrder,
    });
    const nameOrder = await this.names.orderOf(kept.quarter, findingId);
    if (absorbed) await this.transitions.apply('separate', actor, [absorbed], { findingId, nameOrder });
    else await this.publication.addFinding(findingId, kept.quarter, nameOrder);
  }

  private idsWhere(condition: Sql): Promise<number[]> {
    return this.database.column(sql`SELECT id FROM discrepancy d WHERE ${condition} ORDER BY id`);
  }
}
