import type { TransitionOf } from '../moves/transition-row';

export const STATES = ['open', 'awaiting-carrier', 'disputed', 'resolved', 'cleared'] as const;
export type State = (typeof STATES)[number];

/** The states in which the office owes an answer. */
export const OFFICE_OWES = ['open', 'disputed'] as const;
export const UNSETTLED = [...OFFICE_OWES, 'awaiting-carrier'] as const;
const NOT_CLEARED = [...UNSETTLED, 'resolved'] as const;

/** What a move does to the discrepancy's own row. `column-effects.ts` has the columns of each. */
export type ColumnEffect =
  | 'record-answer'
  | 'erase-answer'
  | 'await-carriers'
  | 'await-other-carrier'
  | 'await-no-carrier'
  | 'record-response'
  | 'owe-reinstatement'
  | 'owe-no-reinstatement'
  | 'start-documents-clock'
  | 'start-notice-clock'
  | 'stop-clocks'
  | 'set-office'
  | 'set-verdict'
  | 'take-counterpart'
  | 'take-finding'
  | 'put-aside'
  | 'open-if-found-again'
  | 'mark-escalated';

/**
 * What a move does to answers and forms, which a `MoveListener` carries out. With `end-answer`, nothing more of the
 * answer is sent, and carriers that have it are told. With `draft-forms`, each released, unsent form is a draft again.
 */
export type AnswerEffect = 'end-answer' | 'draft-forms';

/** `office` and `carrier` mean the discrepancy's own. */
export type Party = 'office' | 'carrier' | 'asked-carrier' | 'admin';

export type Transition = TransitionOf<State, Party, ColumnEffect | AnswerEffect, State | 'as-before-clearing'>;

const TAKE_BACK = ['erase-answer', 'await-no-carrier', 'end-answer', 'draft-forms'] as const;

const TABLE = {
  resolve: {
    by: ['office'],
    from: OFFICE_OWES,
    to: 'resolved',
    effects: ['record-answer', 'stop-clocks'],
    title: 'Resolved by the office',
  },
  'ask-carrier': {
    by: ['office'],
    from: OFFICE_OWES,
    to: 'awaiting-carrier',
    effects: ['record-answer', 'await-carriers'],
    title: 'Carrier asked to correct',
  },
  confirm: {
    by: ['asked-carrier'],
    from: ['awaiting-carrier'],
    to: 'resolved',
    effects: ['record-response', 'await-no-carrier', 'stop-clocks'],
    title: 'Confirmed by the carrier',
  },
  'confirm-first': {
    by: ['cler'],
    from: ['awaiting-carrier'],
    effects: ['record-response', 'await-other-carrier'],
    title: 'Confirmed by one of the two carriers',
  },
  dispute: {
    by: ['asked-carrier'],
    from: ['awaiting-carrier'],
    to: 'disputed',
    effects: ['record-response', 'await-no-carrier', 'end-answer', 'draft-forms'],
    title: 'Disputed by the carrier',
  },
  reopen: {
    by: ['office'],
    from: ['awaiting-carrier', 'resolved', 'cleared'],
    to: 'open',
    effects: TAKE_BACK,
    title: 'Answer withdrawn by the office',
  },
  note: { by: ['office', 'carrier', 'asked-carrier', 'admin'], from: STATES, effects: [], title: 'Note added' },
  assign: { by: ['admin'], from: ['open'], effects: ['set-office'], title: 'Assigned to an office' },
  escalate: { by: ['cler'], from: UNSETTLED, effects: ['mark-escalated'], title: 'Escalated to OPM' },

  attach: { by: ['office', 'carrier', 'asked-carrier'], from: STATES, effects: [], title: 'Document attached' },
  'release-document': { by: ['office'], from: STATES, effects: [], title: 'Document released to carriers' },
  'withdraw-document': {
    by: ['office', 'carrier', 'asked-carrier', 'admin'],
    from: STATES,
    effects: [],
    title: 'Document withdrawn',
  },
  'send-documents': { by: ['office'], from: UNSETTLED, effects: ['stop-clocks'], title: 'Requested documents sent' },

  'ask-documents': {
    by: ['carrier'],
    from: UNSETTLED,
    effects: ['start-documents-clock'],
    title: 'Documents requested by the carrier',
  },
  'give-notice': {
    by: ['carrier'],
    from: UNSETTLED,
    effects: ['start-notice-clock'],
    title: 'Notice of disenrollment sent to the enrollee',
  },
  'stop-disenrollment': { by: ['cler'], from: STATES, effects: ['stop-clocks'], title: 'Disenrollment stopped' },

  return: {
    by: ['cler'],
    from: ['awaiting-carrier', 'resolved'],
    to: 'open',
    effects: TAKE_BACK,
    title: 'Returned to the office: coverage may not end',
  },
  'return-cleared': {
    by: ['cler'],
    from: ['cleared'],
    effects: [...TAKE_BACK, 'open-if-found-again'],
    title: 'Answer not sent: coverage may not end',
  },
  'return-form': { by: ['cler'], from: STATES, effects: [], title: 'Form made a draft again' },
  'require-reinstatement': {
    by: ['cler'],
    from: OFFICE_OWES,
    effects: ['owe-reinstatement', 'stop-clocks'],
    title: 'A reinstatement is due',
  },
  'send-reinstatement': {
    by: ['cler'],
    from: ['awaiting-carrier', 'resolved'],
    effects: ['owe-no-reinstatement'],
    title: 'Reinstatement sent to the carrier',
  },

  'confirm-suggestion': {
    by: ['office'],
    from: OFFICE_OWES,
    effects: ['set-verdict'],
    title: 'Suggested counterpart confirmed',
  },
  'dismiss-suggestion': {
    by: ['office'],
    from: UNSETTLED,
    effects: ['set-verdict'],
    title: 'Suggested counterpart dismissed',
  },
  'undo-verdict': {
    by: ['office'],
    from: NOT_CLEARED,
    effects: ['set-verdict'],
    title: 'Verdict on the suggestion undone',
  },
  'share-verdict': {
    by: ['cler'],
    from: STATES,
    effects: ['set-verdict'],
    title: 'Verdict changed on another discrepancy with this suggestion',
  },
  join: {
    by: ['cler'],
    from: NOT_CLEARED,
    to: 'cleared',
    effects: ['put-aside'],
    title: "Joined to its counterpart's discrepancy",
  },
  absorb: {
    by: ['cler'],
    from: NOT_CLEARED,
    effects: ['take-counterpart', 'draft-forms'],
    title: "Its counterpart's record added",
  },
  separate: {
    by: ['cler'],
    from: STATES,
    to: 'as-before-clearing',
    effects: ['take-finding', 'draft-forms'],
    title: 'Separated from its counterpart',
  },

  clear: {
    by: ['cler'],
    from: UNSETTLED,
    to: 'cleared',
    effects: ['put-aside', 'stop-clocks'],
    title: 'No longer found',
  },
  'find-again': { by: ['cler'], from: ['cleared'], to: 'as-before-clearing', effects: [], title: 'Found again' },
  'find-new-code': { by: ['cler'], from: STATES, to: 'open', effects: TAKE_BACK, title: 'Found with a new code' },
} as const satisfies Record<string, Transition>;

export type Move = keyof typeof TABLE;

/** Every move that a discrepancy can make, with its effects. Each one leaves a row of history. */
export const TRANSITIONS: Record<Move, Transition> = TABLE;
export const MOVES = Object.keys(TABLE) as [Move, ...Move[]];
