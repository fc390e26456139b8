import type { Caller } from '@cler/access';
import { Refusal } from '@cler/fehb';
import { TRANSITIONS, type Discrepancy, type Move, type State, type Transition } from '@cler/reconciliation';

/** What decides whether a discrepancy can make a move. */
export type Movable = Pick<
  Discrepancy,
  | 'id'
  | 'quarter'
  | 'state'
  | 'version'
  | 'codes'
  | 'found'
  | 'officeId'
  | 'carrierId'
  | 'officeUnknown'
  | 'suggestion'
  | 'onRejectedPayroll'
  | 'documentsAskedOn'
  | 'noticeSentOn'
>;

const STATE_IN_WORDS: Record<State, string> = {
  open: 'is open, and waits for the office',
  'awaiting-carrier': 'has been answered, and waits for the carrier',
  disputed: 'is disputed, and waits for the office',
  resolved: 'is resolved',
  cleared: 'is cleared: the latest reconciliation no longer finds it',
};

const PARTY_IN_WORDS = {
  office: 'its payroll office',
  carrier: 'its carrier',
  admin: 'an administrator',
  run: 'a reconciliation',
};

/** What a move needs beyond its row of the transition table. */
const CONDITIONS: Partial<Record<Move, (discrepancy: Movable) => string | undefined>> = {
  'ask-carrier': ({ carrierId }) =>
    carrierId ? undefined : 'No carrier owns its enrollment code, so none can be asked. Choose another action.',
  reopen: ({ found }) => (found ? undefined : 'The latest reconciliation no longer finds it.'),
  assign: ({ officeUnknown }) =>
    officeUnknown ? undefined : 'The files name its office, so it cannot be assigned to another.',
  'ask-documents': (discrepancy) =>
    discrepancy.documentsAskedOn ? 'Its documents have been requested already.' : obstacleToDisenrolling(discrepancy),
  'give-notice': (discrepancy) => {
    if (discrepancy.noticeSentOn) return 'Its notice has been sent already.';
    return discrepancy.documentsAskedOn
      ? obstacleToDisenrolling(discrepancy)
      : 'Request the documents from the office first.';
  },
  'confirm-suggestion': ({ suggestion }) =>
    suggestion === 'offered' ? undefined : 'It has no suggestion to decide on.',
  'dismiss-suggestion': ({ suggestion }) =>
    suggestion === 'offered' ? undefined : 'It has no suggestion to decide on.',
};

export function isParty(
  caller: Caller,
  { officeId, carrierId }: Pick<Movable, 'officeId' | 'carrierId'>,
  parties: Transition['by'],
): boolean {
  const is = {
    office: caller.org === officeId,
    carrier: caller.org === carrierId,
    admin: caller.role === 'admin',
    run: false,
  };
  return parties.some((party) => is[party] && (party === 'admin' || caller.org !== null));
}

/** Why this caller cannot make this move now, if there is a reason. */
export function refusalOf(caller: Caller, discrepancy: Movable, move: Move): Refusal | undefined {
  const { by, from } = TRANSITIONS[move];
  if (!isParty(caller, discrepancy, by)) {
    return new Refusal('forbidden', `Only ${by.map((party) => PARTY_IN_WORDS[party]).join(' or ')} can do this.`);
  }
  const obstacle = from.includes(discrepancy.state)
    ? CONDITIONS[move]?.(discrepancy)
    : `This discrepancy ${STATE_IN_WORDS[discrepancy.state]}.`;
  return obstacle ? new Refusal('conflict', obstacle) : undefined;
}

/** A false 160 can cost someone their insurance, so any sign that they are paid for after all stops a termination. */
export function doubtAboutTerminating({
  codes,
  suggestion,
  onRejectedPayroll,
}: Pick<Movable, 'codes' | 'suggestion' | 'onRejectedPayroll'>): string | undefined {
  if (!codes.includes(160)) return undefined;
  if (onRejectedPayroll)
    return "The enrollee's SSN is on a rejected payroll record. That record must be corrected and sent again first.";
  if (suggestion === 'offered')
    return 'A payroll record may be the same person. The office must look at that suggestion first.';
  return suggestion === 'confirmed' ? 'The office has confirmed that a payroll record is the same person.' : undefined;
}

function obstacleToDisenrolling(discrepancy: Movable): string | undefined {
  return discrepancy.codes.includes(160) ? doubtAboutTerminating(discrepancy) : 'Only a 160 can lead to disenrollment.';
}
