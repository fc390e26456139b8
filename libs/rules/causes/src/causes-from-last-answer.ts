import { addQuarters, formatQuarter } from '@cler/fehb';
import type { CauseRule, Evidence, LastAnswer } from './cause';

const OFFICE_CORRECTS = 601;
const BOTH_CORRECT = 620;
const ANOTHER_OFFICE_ACTS = 630;
const NO_ACTION = 640;

const WORD_OF_CARRIER = {
  awaited: 'The carrier has not confirmed it.',
  confirmed: 'The carrier confirmed it.',
  disputed: 'The carrier disputed it.',
};

function whoWouldCorrect({ action, otherOffice, carrier }: LastAnswer): string | null {
  if (carrier) return action === BOTH_CORRECT ? 'the office and the carrier' : 'the carrier';
  if (action === ANOTHER_OFFICE_ACTS) return otherOffice ? `payroll office ${otherOffice}` : 'another payroll office';
  return action === OFFICE_CORRECTS ? 'the office itself' : null;
}

function answered({ quarter }: Evidence, { reason, action }: LastAnswer): string {
  return `In ${formatQuarter(addQuarters(quarter, -1))} the office answered with reason ${reason} and action ${action}`;
}

/** What last quarter's answer to the same errors shows. The first that fits wins. */
export const CAUSES_FROM_LAST_ANSWER: CauseRule<Evidence>[] = [
  {
    cause: 'not-corrected',
    explains: 'any error',
    find: (evidence) => {
      const { lastAnswer } = evidence;
      const who = lastAnswer && whoWouldCorrect(lastAnswer);
      if (!who) return null;
      const word = lastAnswer.carrier ? WORD_OF_CARRIER[lastAnswer.carrier] : 'No confirmation was asked for.';
      return {
        evidence: `${answered(evidence, lastAnswer)}: ${who} would correct it. ${word} The discrepancy is still there, so the correction was likely not made.`,
        proposal: null,
      };
    },
  },
  {
    cause: 'same-as-last-quarter',
    explains: 'any error',
    find: (evidence) => {
      const { lastAnswer } = evidence;
      if (lastAnswer?.action !== NO_ACTION) return null;
      return {
        evidence: `${answered(evidence, lastAnswer)}: nothing needed to be done. The discrepancy is still there, likely for the same reason.`,
        proposal: { reason: lastAnswer.reason, action: lastAnswer.action },
      };
    },
  },
];
