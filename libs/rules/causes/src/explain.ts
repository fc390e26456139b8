import { isError, isUsableSsn, type Reference } from '@cler/fehb';
import type { Cause, CauseRule, Explanation, Evidence } from './cause';
import { CAUSES_FROM_ACTIONS } from './causes-from-actions';
import { CAUSES_FROM_LAST_ANSWER } from './causes-from-last-answer';
import { CAUSES_FROM_LAST_QUARTER, ONE_PERSON, type History } from './causes-from-last-quarter';
import { CAUSES_FROM_RECORDS } from './causes-from-records';
import { employmentIn } from './employment';
import { barToEndingCoverage } from './ending-coverage';
import { pastRecordsOf } from './last-quarter';

const ACTIONS_OF_THE_CARRIER = [610, 611, 612, 620];
const MAY_BE_A_DUPLICATE =
  'Nothing is proposed while a suggested carrier record may be the same person: an enrollment would be a duplicate.';

/** In the order in which they are tried, after the causes from personnel actions. */
const LATER_CAUSES: CauseRule<History>[] = [
  ...CAUSES_FROM_RECORDS,
  ...CAUSES_FROM_LAST_QUARTER,
  ...CAUSES_FROM_LAST_ANSWER,
];
const RULES = new Map([...CAUSES_FROM_ACTIONS, ONE_PERSON, ...LATER_CAUSES].map((rule) => [rule.cause, rule]));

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

/** An election of another carrier's plan ends the enrollment with this one. */
function proposesChangeOfCarrier({ codes, payroll }: Evidence, { proposal }: Explanation): boolean {
  return proposal?.form === 'sf2809' && (codes.includes(162) || !payroll);
}

/** Whether its proposal could end an enrollment, so that the evidence needs its `coverage`. */
export function needsCoverage({ codes, actions }: { codes: readonly number[]; actions: readonly unknown[] }): boolean {
  return (codes.includes(160) && actions.length > 0) || codes.includes(162) || codes.includes(167);
}

/** Why no termination may be proposed. Null where the rule on ending coverage allows one. */
export function whyNoTermination({ coverage }: Pick<Evidence, 'coverage'>): string | null {
  return coverage ? (barToEndingCoverage(coverage)?.reason ?? null) : 'The payroll records have not been checked.';
}

function withheld(explanation: Explanation, why: string): Explanation {
  return { ...explanation, evidence: `${explanation.evidence} ${why}`, proposal: null };
}

/** Every proposal passes through here. One that may not be made leaves its cause, and the evidence says why. */
function checked(explanation: Explanation | null, evidence: Evidence): Explanation | null {
  if (!explanation?.proposal) return explanation;
  if (evidence.codes.includes(163) && evidence.hasOpenSuggestion) return withheld(explanation, MAY_BE_A_DUPLICATE);
  if (!proposesTermination(evidence.codes, explanation.proposal) && !proposesChangeOfCarrier(evidence, explanation))
    return explanation;
  const ending = { ...explanation, endsEnrollment: true } as const;
  const bar = whyNoTermination(evidence);
  return bar ? withheld(ending, `No termination is proposed. ${bar}`) : ending;
}

/** The cause that the enrollee's personnel actions give. */
export function explainByActions(evidence: Evidence, reference: Reference): Explanation | null {
  // Strangers share a placeholder SSN, so one's separation must not end another's coverage.
  if (!evidence.actions.some(({ ssn }) => isUsableSsn(ssn))) return null;
  // Once a 160 and a 163 are known to be one person, no one is missing, and no cause of absence may be given.
  if (evidence.isOnePerson) return null;
  const known = { ...employmentIn(evidence, reference), evidence, reference };
  return checked(firstFit(CAUSES_FROM_ACTIONS, evidence.codes, known), evidence);
}

/** The cause that personnel actions give, or else one that CLER can tell from what it holds. */
export function explain(evidence: Evidence, reference: Reference): Explanation | null {
  const byActions = explainByActions(evidence, reference);
  if (byActions) return byActions;
  const { codes, lastQuarter, hasOpenSuggestion } = evidence;
  const history = { reference, past: lastQuarter ? pastRecordsOf(evidence, lastQuarter) : [], ...evidence };
  return checked(firstFit(hasOpenSuggestion ? [ONE_PERSON] : LATER_CAUSES, codes, history), evidence);
}

/** Nonpay explains a wrong amount, for one, but says nothing of a wrong enrollment code on the same record. */
export function explainsEveryError(cause: Cause, codes: readonly number[]): boolean {
  const { explains = [], alsoAnswers = [] } = RULES.get(cause) ?? {};
  return (
    explains === 'any error' || codes.every((code) => !isError(code) || [...explains, ...alsoAnswers].includes(code))
  );
}
