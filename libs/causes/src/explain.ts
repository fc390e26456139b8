import { isError, isUsableSsn, type Reference } from '@cler/fehb';
import type { Cause, CauseRule, Explanation, Facts } from './cause';
import { CAUSES_FROM_ACTIONS, personIn } from './causes-from-actions';
import { CAUSES_FROM_RECORDS } from './causes-from-records';

const ACTIONS_OF_THE_CARRIER = [610, 611, 612, 620];
const RULES = [...CAUSES_FROM_ACTIONS, ...CAUSES_FROM_RECORDS];
const EXPLAINED_CODES = new Set(RULES.flatMap(({ explains }) => (explains === 'any error' ? [] : explains)));

function firstFit<Known>(rules: CauseRule<Known>[], codes: readonly number[], known: Known): Explanation | null {
  for (const { cause, explains, find } of rules) {
    const found =
      codes.some((code) => (explains === 'any error' ? isError(code) : explains.includes(code))) && find(known);
    if (found) return { cause, ...found };
  }
  return null;
}

/** Why a 160 may not be proposed for termination, or start a disenrollment. Null where nothing stands in the way. */
export function barToTermination(
  facts: Pick<Facts, 'hasOpenSuggestion' | 'ssnOnRejectedPayrollRecord'>,
): string | null {
  if (facts.ssnOnRejectedPayrollRecord)
    return 'A rejected payroll record has this SSN, so premiums may still be withheld.';
  return facts.hasOpenSuggestion ? 'A likely payroll record has been suggested, and has not been dismissed.' : null;
}

/** All that a carrier can do about a 160 is to end the enrollment, so whatever asks it to act is a termination. */
export function proposesTermination(codes: readonly number[], proposal: { action: number } | null): boolean {
  return codes.includes(160) && proposal !== null && ACTIONS_OF_THE_CARRIER.includes(proposal.action);
}

function withoutBarredTermination(explanation: Explanation | null, facts: Facts): Explanation | null {
  const bar = barToTermination(facts);
  if (!explanation || !bar || !proposesTermination(facts.codes, explanation.proposal)) return explanation;
  return { ...explanation, evidence: `${explanation.evidence} No termination is proposed. ${bar}`, proposal: null };
}

/** The cause that the enrollee's personnel actions give. */
export function explainByActions(facts: Facts): Explanation | null {
  // Strangers share a placeholder SSN, so one's separation must not end another's coverage.
  if (!facts.actions.some(({ ssn }) => isUsableSsn(ssn))) return null;
  return withoutBarredTermination(firstFit(CAUSES_FROM_ACTIONS, facts.codes, personIn(facts)), facts);
}

/** The cause that personnel actions give, or else one that CLER can tell from what it holds. */
export function explain(facts: Facts, reference: Reference): Explanation | null {
  return (
    explainByActions(facts) ??
    withoutBarredTermination(firstFit(CAUSES_FROM_RECORDS, facts.codes, { facts, reference }), facts)
  );
}

/** False where no cause can fit, whatever the records say, so that they need not be opened. */
export function mayHaveCause({ codes, lastAnswer }: Pick<Facts, 'codes' | 'lastAnswer'>): boolean {
  return Boolean(lastAnswer) || codes.some((code) => EXPLAINED_CODES.has(code));
}

/** Nonpay explains a wrong amount, for one, but says nothing of a wrong enrollment code on the same record. */
export function explainsEveryError(cause: Cause, codes: readonly number[]): boolean {
  const { explains = [], alsoAnswers = [] } = RULES.find((rule) => rule.cause === cause) ?? {};
  return (
    explains === 'any error' || codes.every((code) => !isError(code) || [...explains, ...alsoAnswers].includes(code))
  );
}
