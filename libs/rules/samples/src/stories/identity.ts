import { changeToDoubleName, nameChange, turnover } from '../events';
import { mistype, NICKNAMES, withoutAccents } from '../names';
import type { Enrollee } from '../population';
import {
  ANSWERS,
  atCarrier,
  onPayroll,
  paired,
  payrollIdOf,
  type Changes,
  type Story,
  type StoryContext,
} from '../story';

const oneSlip = ({ after, ssns, random }: StoryContext): string => ssns.withOneSlip(after.carrierRecord.ssn, random);
const twoWrongDigits = ({ after, ssns, random }: StoryContext): string =>
  ssns.withTwoWrongDigits(after.carrierRecord.ssn, random);

/** Two names that begin alike may agree, since a name can be cut short. */
function isRenamed({ before, after }: StoryContext): boolean {
  const beginning = ({ carrierRecord }: Enrollee): string => withoutAccents(carrierRecord.lastName).slice(0, 2);
  return beginning(before) !== beginning(after);
}

const slipAtCarrier: Story['files'] = (context) => ({
  lines: paired(
    onPayroll(context.after, [165]),
    atCarrier(context.after, [165], { ssn: oneSlip(context) }),
    'near-ssn',
  ),
});

/** The carrier keys a record anew, so badly that no rule can pair it: a suggestion should find it. */
function unpairable(name: string, per10000: number, changes: (context: StoryContext) => Changes | null): Story {
  const files: Story['files'] = (context) => {
    const changed = changes(context);
    return changed && { lines: [onPayroll(context.after, [163]), atCarrier(context.after, [160], changed)] };
  };
  return { name, per10000, causes: ['one-person'], answer: ANSWERS.carrierErred, files };
}

/** The two sides come to know the same person by different numbers or names. */
export const IDENTITY_STORIES: Story[] = [
  {
    name: 'ssn-slip',
    per10000: 16,
    inEverySample: true,
    causes: ['ssn-changed'],
    answer: ANSWERS.carrierErred,
    files: slipAtCarrier,
  },
  {
    name: 'ssn-slip-on-payroll',
    per10000: 7,
    causes: ['ssn-changed'],
    answer: ANSWERS.officeErred,
    files: (context) => {
      const { after } = context;
      return { lines: paired(onPayroll(after, [165], { ssn: oneSlip(context) }), atCarrier(after, [165]), 'near-ssn') };
    },
  },
  // With no earlier record, nothing shows which side is wrong.
  {
    name: 'ssn-slip-of-joiner',
    per10000: 4,
    event: turnover,
    causes: [],
    answer: ANSWERS.carrierErred,
    files: slipAtCarrier,
  },
  {
    name: 'wrong-ssn-with-payroll-id',
    per10000: 3,
    causes: ['ssn-changed'],
    answer: ANSWERS.carrierErred,
    files: (context) => {
      const { after } = context;
      const payrollId = payrollIdOf(after);
      const carrier = atCarrier(after, [165], { payrollId, ssn: twoWrongDigits(context) });
      return { lines: paired(onPayroll(after, [165], { payrollId }), carrier, 'payroll-id') };
    },
  },
  {
    name: 'carrier-has-no-ssn',
    per10000: 3,
    // A namesake in the same office and plan would keep the rule from pairing them.
    event: changeToDoubleName,
    causes: ['ssn-changed'],
    answer: ANSWERS.carrierErred,
    files: ({ after }) => ({
      lines: paired(
        onPayroll(after, [165]),
        atCarrier(after, [165], { ssn: '', payrollId: payrollIdOf(after) }),
        'name',
      ),
    }),
  },
  unpairable('two-wrong-digits', 6, (context) => ({ ssn: twoWrongDigits(context) })),
  unpairable('ssn-slip-and-mistyped-name', 6, (context) => ({
    ssn: oneSlip(context),
    lastName: mistype(context.after.carrierRecord.lastName, context.random),
  })),
  // About one first name in five has a nickname.
  unpairable('ssn-slip-and-nickname', 12, (context) => {
    const firstName = NICKNAMES[context.after.carrierRecord.firstName];
    return firstName ? { ssn: oneSlip(context), firstName } : null;
  }),
  {
    ...unpairable('ssn-slip-and-changed-name', 3, (context) =>
      isRenamed(context) ? { ssn: oneSlip(context), lastName: context.before.carrierRecord.lastName } : null,
    ),
    event: nameChange,
  },
  {
    name: 'changed-name',
    per10000: 25,
    event: nameChange,
    causes: [],
    answer: ANSWERS.carrierMissedIt,
    files: (context) =>
      isRenamed(context) ? { lines: paired(onPayroll(context.after, [201]), atCarrier(context.before, [201])) } : null,
  },
];
