import { AuditService, type Caller } from '@cler/access';
import { formatDay, Refusal } from '@cler/fehb';
import { Clock, Database, sql } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { ReviewNoticeService } from '../notices/review-notice.service';
import { REVIEWS_LOCK } from './family-review.entity';
import { authorityOf, refusalOf, requireFittingDay } from './review-conditions';
import { ReviewStoreService, subjectNameOf, type OpenedReview } from './review-store.service';
import type { ReviewMove } from './review-transitions';
import type { ReviewDecision } from './review.dto';

/** A later move may erase the day from the review, so the history gives it in words. */
const DAY_IN_HISTORY: Partial<Record<ReviewMove, string>> = {
  'request-proof': 'Dated',
  'extend-proof': 'Until',
  'receive-proof': 'Received',
  'decide-removal': 'Coverage ends',
  'extend-reconsideration': 'Until',
  'request-reconsideration': 'Received',
};

/** Makes a person's move on a review. */
@Injectable()
export class ReviewDecisionService {
  constructor(
    private readonly database: Database,
    private readonly reviews: ReviewStoreService,
    private readonly notices: ReviewNoticeService,
    private readonly clock: Clock,
    private readonly audit: AuditService,
  ) {}

  make(caller: Caller, id: number, decision: ReviewDecision): Promise<OpenedReview> {
    const today = this.clock.today();
    const { move, version, isFraud, day = today } = decision;
    return this.database.transaction(async () => {
      await this.database.lock(REVIEWS_LOCK);
      const review = await this.openFor(move, caller, id);
      if ((version ?? review.version) !== review.version)
        throw new Refusal(
          'conflict',
          'This review has changed since you opened it. Look at it again, and then decide.',
        );
      requireFittingDay(review, { ...decision, day }, today);

      const words = DAY_IN_HISTORY[move];
      const note = [words && `${words} ${formatDay(day)}.`, decision.note].filter(Boolean).join(' ');
      await this.reviews.apply(move, caller, sql`d.id = ${id}`, {
        day,
        isFraud,
        note,
        by: authorityOf(caller, review),
      });
      await this.audit.record(caller, `family-review.${move}`, subjectNameOf(id), words ? { day, isFraud } : {});
      const moved = await this.reviews.open(caller, id);
      await this.notices.tellOfMove(caller, move, moved);
      return moved;
    });
  }

  /** Refuses unless the caller may make the move now. */
  async openFor(move: ReviewMove, caller: Caller, id: number): Promise<OpenedReview> {
    const review = await this.reviews.open(caller, id);
    const refusal = refusalOf(caller, review, move, this.clock.today());
    if (refusal) throw refusal;
    return review;
  }
}
