import type { Caller } from '@cler/access';
import { ContactService } from '@cler/directory';
import { formatCount, formatDay, type Quarter } from '@cler/fehb';
import { Database, Outbox, sql, type Letter } from '@cler/platform';
import { Injectable } from '@nestjs/common';
import type { OpenedReview } from '../reviews/review-store.service';
import { REVIEW_TRANSITIONS, type ReviewMove } from '../reviews/review-transitions';

/** What the other parties should do after a move. One that is not here gets no mail. */
const ADVICE: Partial<Record<ReviewMove, string>> = {
  'request-proof': 'Do not write to the enrollee as well. If proof reaches you, record that on the review.',
  'receive-proof': 'The answer waits to be judged. No removal is sent meanwhile.',
  verify: 'The member stays covered, and is not asked about again unless the facts change.',
  reopen: 'The review is open again.',
  'decide-removal':
    'If the enrollee sends you proof or asks for reconsideration, record that at once. The carrier acts when the removal comes in a corrective-action file.',
  'withdraw-removal': 'The removal will not be sent.',
  'request-reconsideration':
    'The payroll office answers it, or OPM if OPM decided or no office is known. A removal that has not been sent waits for the answer.',
  uphold: 'The removal stands.',
  reverse: 'The member stays covered.',
  attach: 'Sign in to see it.',
  'hold-for-document': 'The removal will not be sent. Read the document, and decide again.',
  'release-document': 'Sign in to download it.',
  'withdraw-document': 'Do not rely on it, and delete any copy that you have downloaded.',
};

const RESTORE =
  'The carrier must not remove this member. If it has, it must restore the coverage without a break. A reinstatement follows in its next corrective-action file.';

/** The ids of the reviews that a check has moved. */
type CheckNews = Record<'opened' | 'reopened' | 'dropped', number[]>;
type CheckFigures = Record<keyof CheckNews | 'open' | 'stillListed', number>;

/** Mails the parties of reviews. Null stands for OPM, which takes the office's place where none is known. */
@Injectable()
export class ReviewNoticeService {
  constructor(
    private readonly database: Database,
    private readonly contacts: ContactService,
    private readonly outbox: Outbox,
  ) {}

  async tellOfMove({ org }: Caller, move: ReviewMove, review: OpenedReview): Promise<void> {
    const { id, version, officeId, carrierId, proofAskedBy, decidedBy, dueOn, reinstateFrom } = review;
    const advice = move === 'reverse' && reinstateFrom ? RESTORE : ADVICE[move];
    if (!advice) return;
    const parties = new Set([officeId, carrierId, ...([proofAskedBy, decidedBy].includes('opm') ? [null] : [])]);
    parties.delete(org);
    const facts: Letter['facts'] = [['By', org ?? 'OPM']];
    if (dueOn) facts.push(['Next deadline', formatDay(dueOn)]);
    for (const party of parties) {
      await this.post(`${id}/${version}`, party, {
        subject: `Family review ${id}: ${REVIEW_TRANSITIONS[move].title}`,
        paragraphs: [advice],
        facts,
        links: [{ label: 'Open the review', path: `/discrepancies/family/${id}` }],
      });
    }
  }

  /** Each party hears once a quarter of what waits for it, and after a rerun only if there is news. */
  async tellOfCheck(
    { runId, quarter, isFirst }: { runId: number; quarter: Quarter; isFirst: boolean },
    news: CheckNews,
  ): Promise<void> {
    const rows = await this.database.rows<CheckFigures & { party: string | null }>(sql`
      SELECT party, count(*) FILTER (WHERE id = ANY(${news.opened})) AS opened,
        count(*) FILTER (WHERE id = ANY(${news.reopened})) AS reopened, count(*) FILTER (WHERE id = ANY(${news.dropped})) AS dropped,
        count(*) FILTER (WHERE state = 'open') AS open,
        count(*) FILTER (WHERE found AND run_id = ${runId} AND removal_sent_on IS NOT NULL) AS still_listed
      FROM family_review, unnest(ARRAY[office_id, carrier_id]) party WHERE quarter IS NULL GROUP BY party`);
    for (const { party, ...figures } of rows) {
      const { opened, reopened, dropped, open, stillListed } = figures;
      if (opened + reopened + dropped > 0 || (isFirst && open + stillListed > 0))
        await this.post(`check/${runId}/${party}`, party, letterOnCheck(quarter, figures));
    }
  }

  async post(key: string, party: string | null, letter: Letter): Promise<void> {
    const to = await (party ? this.contacts.emailsOf(party) : this.contacts.staffEmails('opm'));
    await this.outbox.post({ dedupeKey: `family-review/${key}`, notice: 'family-review', to, letter });
  }
}

function letterOnCheck(quarter: Quarter, { open, opened, reopened, dropped, stillListed }: CheckFigures): Letter {
  const figures: [string, number][] = [
    ['Open, with no request for proof', open],
    ['New', opened],
    ['Open again, because the facts have changed', reopened],
    ['Closed after proof was requested', dropped],
    ['Still listed after their removal was sent', stillListed],
  ];
  return {
    subject: `${quarter}: family members to review`,
    paragraphs: [
      ...(open
        ? [
            'Verify each member whose review is open, or ask the enrollee for proof. Everyone stays covered until a person decides otherwise.',
          ]
        : []),
      ...(reopened + dropped
        ? [
            'Where a review is open again or closed, an earlier request for proof or decision no longer stands. Tell the enrollee.',
          ]
        : []),
      ...(stillListed ? ['The carrier has yet to carry out some removals.'] : []),
    ],
    facts: figures.flatMap(([label, count]): NonNullable<Letter['facts']> =>
      count ? [[label, formatCount(count)]] : [],
    ),
    links: [{ label: 'Open the reviews', path: '/discrepancies/family' }],
  };
}
