import type { TransitionOf } from '@cler/reconciliation';

export const REVIEW_STATES = [
  'open',
  'proof-requested',
  'verified',
  'removal-decided',
  'reconsideration',
  'closed',
] as const;
export type ReviewState = (typeof REVIEW_STATES)[number];

const DECIDED = ['removal-decided', 'reconsideration'] as const;
export const UNSETTLED = ['open', 'proof-requested', ...DECIDED] as const;

/** Who may verify or remove a member: the carrier under 5 CFR 890.308(e), and the office or OPM under (f). */
export const AUTHORITIES = ['office', 'carrier', 'opm'] as const;
export type Authority = (typeof AUTHORITIES)[number];

/** `requester` asked for the proof, and `decider` verified the member or decided on the removal. */
export type ReviewParty = Authority | 'requester' | 'decider' | 'reconsiderer' | 'admin';

/** `review-effects.ts` has the columns of each. */
export type ReviewEffect =
  | 'start-proof-clock'
  | 'extend-proof-clock'
  | 'record-proof'
  | 'erase-proof'
  | 'record-verification'
  | 'record-removal'
  | 'erase-decision'
  | 'erase-removal'
  | 'extend-reconsideration-clock'
  | 'start-answer-clock'
  | 'record-upholding'
  | 'mark-sent'
  | 'owe-reinstatement'
  | 'owe-no-reinstatement'
  | 'restart-age';

export type ReviewTransition = TransitionOf<ReviewState, ReviewParty, ReviewEffect>;

const UNDECIDE = ['erase-decision', 'erase-removal'] as const;
const START_AFRESH = ['erase-proof', ...UNDECIDE, 'restart-age'] as const;

const TABLE = {
  'request-proof': {
    by: AUTHORITIES,
    from: ['open'],
    to: 'proof-requested',
    effects: ['start-proof-clock'],
    title: 'Proof requested',
  },
  'extend-proof': {
    by: AUTHORITIES,
    from: ['proof-requested'],
    effects: ['extend-proof-clock'],
    title: 'Time for proof extended',
  },
  'receive-proof': {
    by: AUTHORITIES,
    from: ['proof-requested', 'removal-decided'],
    to: 'proof-requested',
    effects: ['record-proof', ...UNDECIDE],
    title: "The enrollee's answer received",
  },
  verify: {
    by: AUTHORITIES,
    from: ['open', 'proof-requested'],
    to: 'verified',
    effects: ['record-verification'],
    title: 'Verified',
  },
  reopen: {
    by: ['decider', 'opm'],
    from: ['verified'],
    to: 'open',
    effects: START_AFRESH,
    title: 'Verification withdrawn',
  },
  'decide-removal': {
    by: ['requester', 'opm'],
    from: ['proof-requested'],
    to: 'removal-decided',
    effects: ['record-removal'],
    title: 'Removal decided',
  },
  'withdraw-removal': {
    by: ['decider', 'opm'],
    from: DECIDED,
    to: 'proof-requested',
    effects: UNDECIDE,
    title: 'Decision withdrawn',
  },
  'extend-reconsideration': {
    by: ['reconsiderer'],
    from: ['removal-decided', 'closed'],
    to: 'removal-decided',
    effects: ['extend-reconsideration-clock'],
    title: 'Time to ask for reconsideration extended',
  },
  'request-reconsideration': {
    by: AUTHORITIES,
    from: ['removal-decided', 'closed'],
    to: 'reconsideration',
    effects: ['start-answer-clock'],
    title: 'Reconsideration requested',
  },
  uphold: {
    by: ['reconsiderer'],
    from: ['reconsideration'],
    to: 'removal-decided',
    effects: ['record-upholding'],
    title: 'Removal upheld',
  },
  reverse: {
    by: ['decider', 'reconsiderer', 'opm'],
    from: [...DECIDED, 'closed'],
    to: 'verified',
    effects: ['owe-reinstatement', 'erase-removal', 'record-verification'],
    title: 'Removal reversed, and member verified',
  },
  note: { by: [...AUTHORITIES, 'admin'], from: REVIEW_STATES, effects: [], title: 'Note added' },

  attach: { by: ['office', 'carrier'], from: REVIEW_STATES, effects: [], title: 'Document attached' },
  'release-document': { by: ['office'], from: REVIEW_STATES, effects: [], title: 'Document released to the carrier' },
  'withdraw-document': {
    by: ['office', 'carrier', 'admin'],
    from: REVIEW_STATES,
    effects: [],
    title: 'Document withdrawn',
  },

  'hold-for-document': {
    by: ['cler'],
    from: ['removal-decided'],
    to: 'proof-requested',
    effects: ['record-proof', ...UNDECIDE],
    title: 'Removal stopped: a new document may be proof',
  },
  'send-removal': {
    by: ['cler'],
    from: ['removal-decided'],
    effects: ['mark-sent'],
    title: 'Removal sent to the carrier',
  },
  'send-reinstatement': {
    by: ['cler'],
    from: REVIEW_STATES,
    effects: ['owe-no-reinstatement'],
    title: 'Reinstatement sent to the carrier',
  },
  'find-changed': {
    by: ['cler'],
    from: ['proof-requested', 'verified', ...DECIDED],
    to: 'open',
    effects: START_AFRESH,
    title: "The member's facts have changed",
  },
  'find-changed-after-removal': {
    by: ['cler'],
    from: DECIDED,
    effects: [],
    title: "The member's facts have changed since the removal was sent",
  },
  'find-again': { by: ['cler'], from: ['closed'], to: 'open', effects: START_AFRESH, title: 'Found again' },
  resume: {
    by: ['cler'],
    from: ['closed'],
    to: 'proof-requested',
    effects: [],
    title: 'Found again, and the request for proof stands',
  },
  clear: { by: ['cler'], from: UNSETTLED, to: 'closed', effects: UNDECIDE, title: 'No longer found' },
  finish: {
    by: ['cler'],
    from: ['removal-decided'],
    to: 'closed',
    effects: [],
    title: 'No longer found, and the removal is final',
  },
} as const satisfies Record<string, ReviewTransition>;

export type ReviewMove = keyof typeof TABLE;

/** Every move that a review can make, with its effects. Each one leaves a row of history. */
export const REVIEW_TRANSITIONS: Record<ReviewMove, ReviewTransition> = TABLE;
export const REVIEW_MOVES = Object.keys(TABLE) as [ReviewMove, ...ReviewMove[]];
