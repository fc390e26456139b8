import { wrongField, type Caller } from '@cler/access';
import { reviewClocks, type ReviewDeadline } from '@cler/eligibility';
import { addDays, formatDay, type Day, type Refusal } from '@cler/fehb';
import { refusalOfMove, type CaseWords } from '@cler/reconciliation';
import type { OpenedReview } from './review-store.service';
import {
  REVIEW_TRANSITIONS,
  type Authority,
  type ReviewMove,
  type ReviewParty,
  type ReviewState,
} from './review-transitions';
import type { ReviewDecision } from './review.dto';

/** A day further off than this is taken for a typing error. */
const MOST_DAYS_AHEAD = 366;

const WORDS: CaseWords<ReviewState, ReviewParty> = {
  noun: 'review',
  states: {
    open: 'is open, and no proof has been requested',
    'proof-requested': 'has its request for proof, and no decision',
    verified: 'is settled: the member is verified',
    'removal-decided': 'has a decision to remove the member',
    reconsideration: 'waits for the answer to a request for reconsideration',
    closed: 'is closed',
  },
  parties: {
    office: 'its payroll office',
    carrier: 'its carrier',
    opm: 'OPM',
    requester: 'whoever requested the proof',
    decider: 'whoever made the decision',
    reconsiderer: 'the payroll office (or OPM, if OPM decided or no office is known)',
    admin: 'an administrator',
  },
};

export function authorityOf({ org, role }: Caller, { officeId, carrierId }: OpenedReview): Authority | undefined {
  if (org === null) return role === 'opm' ? 'opm' : undefined;
  return org === officeId ? 'office' : org === carrierId ? 'carrier' : undefined;
}

export function reconsidererOf({ decidedBy, officeId }: Pick<OpenedReview, 'decidedBy' | 'officeId'>): Authority {
  return decidedBy === 'opm' || !officeId ? 'opm' : 'office';
}

/** The day of a verification starts no clock. */
export function deadlinesOf(review: OpenedReview, today: Day): ReviewDeadline[] {
  return reviewClocks({ ...review, decidedOn: review.effectiveOn && review.decidedOn }, today).deadlines;
}

type Condition = (review: OpenedReview, today: Day) => string | false;

const isUnsent: Condition = ({ removalSentOn }) =>
  removalSentOn !== null &&
  'The carrier has the removal already. Record a request for reconsideration, or reverse the removal.';
const hasRemoval: Condition = ({ effectiveOn }) => effectiveOn === null && 'It was closed without a removal.';
const isNotReconsidered: Condition = ({ upheldOn }) =>
  upheldOn !== null && 'The removal has been reconsidered, and that answer is final.';

/** What a move needs of the review, beyond its state. Each gives the reason if it is not met. */
const CONDITIONS: Partial<Record<ReviewMove, Condition[]>> = {
  'receive-proof': [isUnsent],
  reopen: [({ found }) => !found && 'The latest check finds no error on this member.'],
  'decide-removal': [
    ({ dueOn }, today) =>
      dueOn !== null &&
      dueOn >= today &&
      `The enrollee has until the end of ${formatDay(dueOn)} to send proof. If an answer has come, record that first.`,
    ({ isCuredByOtherRemovals }) =>
      isCuredByOtherRemovals &&
      'The error ends with a removal that is decided already, so this member may stay covered here.',
  ],
  'withdraw-removal': [isUnsent],
  'extend-reconsideration': [hasRemoval, isNotReconsidered],
  'request-reconsideration': [hasRemoval, isNotReconsidered],
  reverse: [hasRemoval],
};

/** Why this caller cannot make this move now, if there is a reason. */
export function refusalOf(caller: Caller, review: OpenedReview, move: ReviewMove, today: Day): Refusal | undefined {
  const own = authorityOf(caller, review);
  const standsFor: Record<Exclude<ReviewParty, 'admin'>, Authority | null> = {
    ...{ office: 'office', carrier: 'carrier', opm: 'opm' },
    // Before there is a requester or a decider, it is the state that stands in the way.
    requester: review.proofAskedBy ?? own ?? null,
    decider: review.decidedBy ?? own ?? null,
    reconsiderer: reconsidererOf(review),
  };
  return refusalOfMove(REVIEW_TRANSITIONS[move], WORDS, {
    state: review.state,
    isParty: (party) => (party === 'admin' ? caller.role === 'admin' : standsFor[party] === own),
    unmet: () =>
      review.quarter
        ? 'It was settled over a year ago, and is kept as it is.'
        : CONDITIONS[move]?.map((condition) => condition(review, today)).find(Boolean),
  });
}

/** Why a decided removal is not sent to the carrier yet, if something holds it back. */
export function holdOn(review: OpenedReview): string | null {
  if (!review.effectiveOn || review.removalSentOn) return null;
  if (review.state === 'reconsideration') return 'The request for reconsideration has not been answered.';
  return review.hasUncheckedFiles
    ? 'A carrier has sent newer files, in which this member has not been checked yet.'
    : null;
}

/** Refuses a day that would shorten the enrollee's time, or end coverage backwards. */
export function requireFittingDay(
  review: OpenedReview,
  { move, day, isFraud }: ReviewDecision & { day: Day },
  today: Day,
): void {
  const dueOf = (wanted: ReviewDeadline['step']): Day =>
    deadlinesOf(review, today).find(({ step }) => step === wanted)?.day ?? today;
  const latest = addDays(today, MOST_DAYS_AHEAD);
  const ranges: Partial<Record<ReviewMove, [first: Day | null, last: Day]>> = {
    'request-proof': [review.openedOn, today],
    'extend-proof': [addDays(dueOf('proof'), 1), latest],
    'receive-proof': [review.proofAskedOn, today],
    'decide-removal': [isFraud ? review.detail.member.birthDate : today, latest],
    'extend-reconsideration': [addDays(dueOf('reconsideration'), 1), latest],
    'request-reconsideration': [review.decidedOn, today],
  };
  const [first, last = day] = ranges[move] ?? [];
  if (first && day < first) {
    const why =
      move === 'decide-removal' && !isFraud
        ? ' A removal reaches back only for fraud or intentional misrepresentation.'
        : '';
    throw wrongField('day', `Give ${formatDay(first)} or a later day.${why}`);
  }
  if (day > last) throw wrongField('day', `Give ${formatDay(last)} or an earlier day.`);
  if (move === 'request-reconsideration' && day > dueOf('reconsideration'))
    throw wrongField(
      'day',
      `The last day to ask was ${formatDay(dueOf('reconsideration'))}. To take a later request, extend the time first.`,
    );
}
