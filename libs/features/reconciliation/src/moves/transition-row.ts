import { Refusal } from '@cler/fehb';

/** A row of a transition table: one move that a discrepancy, or another case that people settle, can make. */
export interface TransitionOf<State extends string, Party extends string, Effect extends string, To = State> {
  /** Nobody can ask for a move by `cler`: it follows from others. */
  by: readonly (Party | 'cler')[];
  from: readonly State[];
  /** Absent where the state stays. */
  to?: To;
  effects: readonly Effect[];
  title: string;
}

/** How refusals speak of one kind of case. */
export interface CaseWords<State extends string, Party extends string> {
  noun: string;
  /** Each completes "This discrepancy …". */
  states: Record<State, string>;
  parties: Record<Party, string>;
}

export interface Attempt<State, Party> {
  state: State;
  isParty: (party: Party) => boolean;
  /** The reason, if the move needs something of the case beyond its state and that is not so. */
  unmet: () => string | false | undefined;
}

/** Why a person cannot make this move now, if there is a reason. */
export function refusalOfMove<State extends string, Party extends string>(
  { by, from }: Pick<TransitionOf<State, Party, string>, 'by' | 'from'>,
  { noun, states, parties }: CaseWords<State, Party>,
  { state, isParty, unmet }: Attempt<State, Party>,
): Refusal | undefined {
  if (!by.some((party) => party !== 'cler' && isParty(party))) {
    const names = by.map((party) => (party === 'cler' ? 'CLER itself' : parties[party]));
    return new Refusal('forbidden', `Only ${names.join(' or ')} can do this.`);
  }
  if (!from.includes(state)) return new Refusal('conflict', `This ${noun} ${states[state]}.`);
  const reason = unmet();
  return reason ? new Refusal('conflict', reason) : undefined;
}
