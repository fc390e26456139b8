import { isError, isUsableSsn, type Reference } from '@cler/fehb';
import type { Cause, CauseRule, Explanation, Evidence } from './cause';
import { CAUSES_FROM_ACTIONS } from './causes-from-actions';
import { CAUSES_FROM_LAST_QUARTER } from './causes-from-last-quarter';
import { CAUSES_FROM_RECORDS } from './causes-from-records';
import { employmentIn } from './employment';
import { barToEndingCoverage } from './ending-coverage';

const ACTIONS_OF_THE_CARRIER = [610, 611, 612, 620];
const RULES = [...CAUSES_FROM_ACTIONS, ...CAUSES_FROM_RECORDS, ...CAUSES_FROM_LAST_QUARTER];
const EXPLAINED_CODES = new Set(RULES.flatMap(({ explains }) => (explains === 'any error' ? [] : explains)));

function firstFit<Known>(rules: CauseRule<Known>[], codes: readonly number[], known: Known): Explanation | null {
  for (const { cause, explains, find } of rules) {
    const found =
      codes.some((code) => (explains === 'any error' ? isError(code) : explains.includes(code))) && find(known);
    if (found) return { cause, ...found };
  }
  return null;
}

/** All that a carrier can do about a 160 is to end the enrollment, so whatever asks it to act is a termination. */
export function proposesTermination(codes: readonly number[], proposal: { action: number } | null): boolean {
  return codes.includes(160) && proposal !== null && ACTIONS_OF_THE_CARRIER.includes(proposal.action);
}

/** Why no termination may be proposed. Null where the rule on ending coverage allows one. */
export function whyNoTermination({ coverage }: Pick<Evidence, 'coverage'>): string | null {
  return coverage ? (barToEndingCoverage(coverage)?.reason ?? null) : 'The payroll records have not been checked.';
}

function whyNotProposed({ proposal }: Explanation, facts: Evidence): string | null {
  if (proposal && facts.codes.includes(163) && facts.hasOpenSuggestion)
    return 'Nothing is proposed while a suggested carrier record may be the same person: an enrollment would be a duplicate.';
  const bar = proposesTermination(facts.codes, proposal) && whyNoTermination(facts);
  return bar ? `No termination is proposed. ${bar}` : null;
}

/** Every proposal passes through here. One that may not be made leaves its cause, and the evidence says why. */
function checked(explanation: Explanation | null, facts: Evidence): Explanation | null {
  const why = explanation && whyNotProposed(explanation, facts);
  return why ? { ...explanation, evidence: `${explanation.evidence} ${why}`, proposal: null } : explanation;
}

/** The cause that the enrollee's personnel actions give. */
export function explainByActions(facts: Evidence, reference: Reference): Explanation | null {
  // Strangers share a placeholder SSN, so one's separation must not end another's coverage.
  if (!facts.actions.some(({ ssn }) => isUsableSsn(ssn))) return null;
  const known = { ...employmentIn(facts, reference), facts, reference };
  return checked(firstFit(CAUSES_FROM_ACTIONS, facts.codes, known), facts);
}

/** The cause that personnel actions give, or else one that CLER can tell from what it holds. */
export function explain(facts: Evidence, reference: Reference): Explanation | null {
  const { codes } = facts;
  return (
    explainByActions(facts, reference) ??
    checked(
      firstFit(CAUSES_FROM_RECORDS, codes, { facts, reference }) ?? firstFit(CAUSES_FROM_LAST_QUARTER, codes, facts),
      facts,
    )
  );
}

/** False where no cause can fit, whatever the records say, so that they need not be opened. */
export function mayHaveCause({ codes, lastAnswer }: Pick<Evidence, 'codes' | 'lastAnswer'>): boolean {
  return Boolean(lastAnswer) || codes.some((code) => EXPLAINED_CODES.has(code));
}

/** Nonpay explains a wrong amount, for one, but says nothing of a wrong enrollment code on the same record. */
export function explainsEveryError(cause: Cause, codes: readonly number[]): boolean {
  const { explains = [], alsoAnswers = [] } = RULES.find((rule) => rule.cause === cause) ?? {};
  return (
    explains === 'any error' || codes.every((code) => !isError(code) || [...explains, ...alsoAnswers].includes(code))
  );
}
