export const STATES = ['open', 'awaiting-carrier', 'disputed', 'resolved', 'cleared'] as const;
export type State = (typeof STATES)[number];

/** The states in which the office owes an answer. */
export const OFFICE_OWES = ['open', 'disputed'] as const;
export const UNSETTLED = [...OFFICE_OWES, 'awaiting-carrier'] as const;

export interface Transition {
  /** `office` and `carrier` mean the discrepancy's own. */
  by: readonly ('office' | 'carrier' | 'admin' | 'run')[];
  from: readonly State[];
  /** Absent where the state stays, or is the one that it had before it was cleared. */
  to?: State;
  title: string;
}

const TABLE = {
  resolve: { by: ['office'], from: OFFICE_OWES, to: 'resolved', title: 'Resolved by the office' },
  'ask-carrier': { by: ['office'], from: OFFICE_OWES, to: 'awaiting-carrier', title: 'Carrier asked to correct' },
  confirm: { by: ['carrier'], from: ['awaiting-carrier'], to: 'resolved', title: 'Confirmed by the carrier' },
  dispute: { by: ['carrier'], from: ['awaiting-carrier'], to: 'disputed', title: 'Disputed by the carrier' },
  reopen: {
    by: ['office'],
    from: ['awaiting-carrier', 'resolved'],
    to: 'open',
    title: 'Answer withdrawn by the office',
  },
  note: { by: ['office', 'carrier', 'admin'], from: STATES, title: 'Note added' },
  assign: { by: ['admin'], from: ['open'], title: 'Assigned to an office' },
  'ask-documents': { by: ['carrier'], from: UNSETTLED, title: 'Documents requested by the carrier' },
  'give-notice': { by: ['carrier'], from: UNSETTLED, title: 'Notice of disenrollment sent to the enrollee' },
  'confirm-suggestion': { by: ['office'], from: OFFICE_OWES, title: 'Suggested counterpart confirmed' },
  'dismiss-suggestion': { by: ['office'], from: UNSETTLED, title: 'Suggested counterpart dismissed' },
  join: {
    by: ['run'],
    from: [...UNSETTLED, 'resolved'],
    to: 'cleared',
    title: "Joined to its counterpart's discrepancy",
  },
  clear: { by: ['run'], from: UNSETTLED, to: 'cleared', title: 'No longer found' },
  'find-again': { by: ['run'], from: ['cleared'], title: 'Found again' },
  'find-new-code': {
    by: ['run'],
    from: ['awaiting-carrier', 'disputed', 'resolved', 'cleared'],
    to: 'open',
    title: 'Found with a new code',
  },
} as const satisfies Record<string, Transition>;

export type Move = keyof typeof TABLE;

/** Every move that a discrepancy can make. Each one leaves a row of history. */
export const TRANSITIONS: Record<Move, Transition> = TABLE;
export const MOVES = Object.keys(TABLE) as [Move, ...Move[]];
