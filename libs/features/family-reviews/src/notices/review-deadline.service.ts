import { randomUUID } from 'node:crypto';
import { countOf, formatCount, formatDay, type Day } from '@cler/fehb';
import { Clock, Database, sql, type Letter } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import { DUE_ON } from '../family.queries';
import { REVIEWS_LOCK, type FamilyReview } from '../reviews/family-review.entity';
import { reconsidererOf } from '../reviews/review-conditions';
import { CLER, ReviewStoreService } from '../reviews/review-store.service';
import { ReviewNoticeService } from './review-notice.service';

const DAYS_OF_WARNING = 10;
const REVIEWS_IN_A_MAIL = 20;

type Due = FamilyReview & { dueOn: Day };

/** Does what the passing of days calls for. No deadline removes anyone. */
@Injectable()
export class ReviewDeadlineService {
  constructor(
    private readonly database: Database,
    private readonly reviews: ReviewStoreService,
    private readonly notices: ReviewNoticeService,
    private readonly clock: Clock,
  ) {}

  attend(): Promise<void> {
    const today = this.clock.today();
    return this.database.transaction(async () => {
      if (!(await this.database.tryLock(REVIEWS_LOCK))) return;
      await this.reviews.apply(
        'finish',
        CLER,
        sql`NOT d.found AND d.removal_sent_on IS NOT NULL AND (d.upheld_on IS NOT NULL OR ${DUE_ON} < ${today})`,
      );
      await this.remind(today);
    });
  }

  /** Whoever must act hears of each deadline twice: when it is near, and when it has passed. */
  private async remind(today: Day): Promise<void> {
    const stage = sql`concat(d.state, ' ', ${DUE_ON}, ' ', ${DUE_ON} < ${today})`;
    const due = await this.database.rows<Due>(sql`
      UPDATE family_review d SET reminded_of = ${stage}
      WHERE d.state IN ('proof-requested', 'reconsideration') AND ${DUE_ON} <= ${today}::date + ${DAYS_OF_WARNING}::integer
        AND reminded_of IS DISTINCT FROM ${stage}
      RETURNING id, state, office_id, carrier_id, proof_asked_by, decided_by, ${DUE_ON} AS due_on`);
    const byParty = new Map<string | null, Due[]>();
    for (const review of due.sort((a, b) => a.dueOn.localeCompare(b.dueOn) || a.id - b.id)) {
      const authority = review.state === 'reconsideration' ? reconsidererOf(review) : (review.proofAskedBy ?? 'opm');
      const party = { office: review.officeId, carrier: review.carrierId, opm: null }[authority];
      if (!byParty.get(party)?.push(review)) byParty.set(party, [review]);
    }
    for (const [party, reviews] of byParty)
      await this.notices.post(`reminder/${randomUUID()}`, party, reminderOf(reviews, today));
  }
}

function reminderOf(reviews: Due[], today: Day): Letter {
  const listed = reviews.slice(0, REVIEWS_IN_A_MAIL);
  const describe = ({ state, dueOn }: Due): string => {
    const when = `${dueOn < today ? 'was' : 'is'} due on ${formatDay(dueOn)}.`;
    if (state === 'reconsideration') return `Your answer to the request for reconsideration ${when}`;
    return `Proof ${when}${dueOn < today ? ' Decide, or extend the time.' : ''}`;
  };
  const more = reviews.length - listed.length;
  return {
    subject: `Deadlines on ${countOf(reviews.length, 'family review')}`,
    paragraphs: [
      'These deadlines are near or have passed. CLER removes nobody by itself.',
      ...(more ? [`The list of reviews has ${formatCount(more)} more.`] : []),
    ],
    facts: listed.map((review) => [`Review ${review.id}`, describe(review)]),
    links: [{ label: 'Open the reviews, nearest deadline first', path: '/discrepancies/family' }],
  };
}
