import type { Caller } from '@cler/access';
import type { Refusal } from '@cler/fehb';
import {
  refusalOfMove,
  TRANSITIONS,
  type CaseWords,
  type DiscrepancyState,
  type Move,
  type Party,
  type State,
  type Transition,
} from '@cler/reconciliation';

const WORDS: CaseWords<State, Party> = {
  noun: 'discrepancy',
  states: {
    open: 'is open, and waits for the office',
    'awaiting-carrier': 'has been answered, and waits for the carrier',
    disputed: 'is disputed, and waits for the office',
    resolved: 'is resolved',
    cleared: 'is cleared: the latest reconciliation no longer finds it',
  },
  parties: {
    office: 'its payroll office',
    carrier: 'its carrier',
    'asked-carrier': 'a carrier that it concerns',
    admin: 'an administrator',
  },
};

export const REINSTATEMENT_DUE =
  'The carrier was told to end this coverage, and that answer no longer stands. Release the SF 2810 reinstatement, and answer with action 610.';

const DOCUMENTS_NEEDED = 704;

export function isDisputedForDocuments({ state, response }: DiscrepancyState): boolean {
  return state === 'disputed' && response === DOCUMENTS_NEEDED;
}

type Condition = (discrepancy: DiscrepancyState, caller: Caller) => string | false;

const isAwaited: Condition = ({ awaitedCarrierIds }, { org }) =>
  !awaitedCarrierIds.includes(org ?? '') && 'It waits for the other carrier, and nothing more is asked of you.';
const hasOpenSuggestion: Condition = ({ suggestion }) =>
  suggestion !== 'offered' && 'It has no suggestion to decide on.';
const canDisenroll: Condition = ({ codes, reinstatementDue }) =>
  (!codes.includes(160) && 'Only a 160 can lead to disenrollment.') ||
  (reinstatementDue && 'The office is reinstating this enrollment.');

/** What a move needs of the discrepancy's own row, beyond its state. Each gives the reason if it is not met. */
const CONDITIONS: Partial<Record<Move, Condition[]>> = {
  resolve: [({ reinstatementDue }) => reinstatementDue && REINSTATEMENT_DUE],
  'ask-carrier': [
    ({ carrierId }) =>
      !carrierId && 'No carrier owns its enrollment code, so none can be asked. Choose another action.',
  ],
  confirm: [isAwaited],
  dispute: [isAwaited],
  assign: [({ officeUnknown }) => !officeUnknown && 'The files name its office, so it cannot be assigned to another.'],
  'ask-documents': [
    ({ documentsAskedOn }) => documentsAskedOn !== null && 'Its documents have been requested already.',
    canDisenroll,
  ],
  'send-documents': [
    (discrepancy) =>
      !discrepancy.documentsAskedOn &&
      !isDisputedForDocuments(discrepancy) &&
      'The carrier is not waiting for documents.',
  ],
  'give-notice': [
    ({ noticeSentOn }) => noticeSentOn !== null && 'Its notice has been sent already.',
    ({ documentsAskedOn }) => !documentsAskedOn && 'Request the documents from the office first.',
    canDisenroll,
  ],
  'confirm-suggestion': [hasOpenSuggestion],
  'dismiss-suggestion': [hasOpenSuggestion],
  'undo-verdict': [
    ({ suggestion }) => (!suggestion || suggestion === 'offered') && 'It has no verdict on a suggestion to undo.',
    ({ found }) => !found && 'The latest reconciliation no longer finds it.',
    ({ suggestion, state }) =>
      suggestion === 'confirmed' &&
      (state === 'awaiting-carrier' || state === 'resolved') &&
      'Your answer takes them for one person. Withdraw it first.',
  ],
};

/** The carriers that an answer asks: on a change of carrier (162), also the one that payroll pays. */
export function carriersOf({ carrierId, otherCarrierId, codes }: DiscrepancyState): string[] {
  return [carrierId, codes.includes(162) ? otherCarrierId : null].filter((id) => id !== null);
}

export function isParty(caller: Caller, discrepancy: DiscrepancyState, parties: Transition['by']): boolean {
  const { org, role } = caller;
  const is = {
    office: org !== null && org === discrepancy.officeId,
    carrier: org !== null && org === discrepancy.carrierId,
    'asked-carrier': org !== null && [...carriersOf(discrepancy), ...discrepancy.awaitedCarrierIds].includes(org),
    admin: role === 'admin',
    cler: false,
  };
  return parties.some((party) => is[party]);
}

/** Why this caller cannot make this move now, if there is a reason. */
export function refusalOf(caller: Caller, discrepancy: DiscrepancyState, move: Move): Refusal | undefined {
  return refusalOfMove(TRANSITIONS[move], WORDS, {
    state: discrepancy.state,
    isParty: (party) => isParty(caller, discrepancy, [party]),
    unmet: () => CONDITIONS[move]?.map((condition) => condition(discrepancy, caller)).find(Boolean),
  });
}
