import { Keyring } from '@cler/encryption';
import type { Day } from '@cler/fehb';
import type { MemberAction } from '@cler/forms';
import { Clock, Database, sql, type Sql } from '@cler/platform';
import { PseudoSsnService } from '@cler/reconciliation';
import { CorrectivePublisherService, type MemberActionSource } from '@cler/responses';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { enrolleeOf } from '../findings/family-detail';
import { REVIEWS_LOCK, type FamilyReview } from '../reviews/family-review.entity';
import { effectiveIfSentOn } from '../reviews/review-effects';
import { CLER, ReviewStoreService } from '../reviews/review-store.service';
import { HAS_UNCHECKED_FILES } from '../reviews/review.queries';

type Waiting = FamilyReview & Pick<MemberAction, 'change' | 'effectiveDate'>;

/**
 * The last check of a removal. Late proof, a request for reconsideration and changed facts have each taken a review out of
 * its state, and files that nobody has checked may hold changed facts. A decision can be withdrawn until its day ends.
 */
const maySend = (today: Day): Sql => sql`
  d.state = 'removal-decided' AND d.removal_sent_on IS NULL AND d.found AND d.reinstate_from IS NULL
  AND d.decided_on < ${today} AND NOT ${HAS_UNCHECKED_FILES}`;

/** Hands decided removals, and the reinstatements that undo them, to the corrective-action files. */
@Injectable()
export class RemovalService implements MemberActionSource, OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly keyring: Keyring,
    private readonly publisher: CorrectivePublisherService,
    private readonly reviews: ReviewStoreService,
    private readonly pseudoSsns: PseudoSsnService,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.publisher.subscribe(this);
  }

  waiting(): Sql {
    const today = this.clock.today();
    return sql`
      SELECT *, 'removal' AS change, ${effectiveIfSentOn(today)} AS effective_date FROM family_review d WHERE ${maySend(today)}
      UNION ALL SELECT *, 'reinstatement', reinstate_from FROM family_review WHERE reinstate_from IS NOT NULL`;
  }

  async take(carrierId: string): Promise<MemberAction[]> {
    await this.database.lock(REVIEWS_LOCK);
    const waiting = await this.database.rows<Waiting>(
      sql`SELECT * FROM (${this.waiting()}) w WHERE carrier_id = ${carrierId} ORDER BY id`,
    );
    if (waiting.length === 0) return [];
    for (const change of ['removal', 'reinstatement'] as const) {
      const ids = waiting.flatMap((review) => (review.change === change ? review.id : []));
      await this.reviews.apply(`send-${change}`, CLER, sql`d.id = ANY(${ids})`);
    }

    const opened = waiting.map((review) => ({ ...review, detail: this.keyring.unsealJson(review.sealedDetail) }));
    const pseudoSsnOf = await this.pseudoSsns.lookUp(opened.map(({ detail }) => enrolleeOf(detail)));
    return opened.map(({ id, change, foundIn, codes, officeId, effectiveDate, isFraud, detail }) => {
      const enrollee = enrolleeOf(detail);
      enrollee.pseudoSsn ||= pseudoSsnOf(enrollee) ?? '';
      return {
        ...{ change, codes, effectiveDate, reviewId: String(id), quarter: foundIn, officeId: officeId ?? '' },
        enrollee: detail.enrollee && enrollee,
        member: detail.member,
        note: change === 'removal' && isFraud ? 'For fraud or intentional misrepresentation.' : '',
      };
    });
  }
}
