import {
  describeRelationship,
  REVIEW_DAYS,
  twentySixthBirthday,
  type FamilyCode,
  type Member,
} from '@cler/eligibility';
import { formatDay, maskSsnsIn, type Day } from '@cler/fehb';

type LetterMember = Pick<Member, 'firstName' | 'lastName' | 'relationship' | 'relationshipAsSent' | 'birthDate'>;

/** A letter to an enrollee about one member. What is null is not yet decided, and is left as a blank to fill in. */
export type MemberLetter = {
  date: Day;
  /** The office, the carrier or OPM. */
  sender: { name: string; contact: string };
  /** Such as "Review 17". */
  reference: string;
  enrollee: { firstName: string; lastName: string } | null;
  carrierName: string;
  member: LetterMember;
  codes: readonly number[];
} & (
  | { step: 'proof'; proofDue: Day | null }
  | {
      step: 'removal';
      /** The last day of coverage. */
      effectiveDate: Day | null;
      reconsiderationDue: Day | null;
      /** The enrollee's office, or OPM where OPM decided. */
      reconsideredBy: string;
      /** Only for fraud or a deliberate misstatement does a removal go back in time. */
      isForFraud?: boolean;
    }
  | { step: 'upheld'; effectiveDate: Day | null }
  | { step: 'verified'; wasRemoved: boolean }
);

export interface LetterText {
  addressee: string;
  subject: string;
  /** A list of points is an array. */
  body: (string | string[])[];
}

interface Ground {
  found: (name: string, member: LetterMember) => string;
  proof: string;
}

// A 185 says nothing of the other enrollment, which is somebody else's.
const GROUNDS: Partial<Record<FamilyCode, Ground>> = {
  181: {
    found: (name, { birthDate }) =>
      `${name} ${birthDate ? `turned 26 on ${formatDay(twentySixthBirthday(birthDate))}` : 'is 26 or older'}. ` +
      'A child of that age is eligible only if incapable of self-support because of a disability that began before 26.',
    proof: "A birth certificate if the date of birth is wrong, or a doctor's certificate of the disability.",
  },
  182: {
    found: (name) => `${name} is listed under a Self Only enrollment, which covers you alone.`,
    proof: 'Your election of Self Plus One or Self and Family, such as an SF 2809.',
  },
  183: {
    found: (name) => `${name} is one of several members under a Self Plus One enrollment, which covers only one.`,
    proof: 'Your election that names the one member, or your election of Self and Family.',
  },
  184: {
    found: (name) => `${name} is one of several people who are listed as your spouse.`,
    proof: 'Your marriage certificate, and the decree that ended any earlier marriage.',
  },
  185: {
    found: (name) =>
      `${name} appears to be covered by another enrollment in the program too. ` +
      'Nobody may be covered twice unless an employing office has authorized it.',
    proof: 'The authorization, proof that the other coverage has ended, or word that we have a wrong number on file.',
  },
  186: {
    found: (name, member) =>
      `The relationship on file for ${name} is "${describeRelationship(member)}". ` +
      'Only a spouse and children, including adopted, step and foster children, are eligible.',
    proof: "If that is wrong, your marriage certificate, or the child's birth, adoption or foster care papers.",
  },
  187: {
    found: (name) => `${name} is listed under an enrollment that the carrier's records do not show.`,
    proof: 'Proof of your enrollment, such as an SF 2809 or a recent earnings or annuity statement.',
  },
};

const BLANK = '____________________';
const dayOrBlank = (day: Day | null): string => (day ? formatDay(day) : BLANK);
const nameOf = (person: MemberLetter['enrollee']): string =>
  maskSsnsIn(`${person?.firstName ?? ''} ${person?.lastName ?? ''}`.trim());

const OWN_COVERAGE =
  'Your own coverage is not affected. If fewer people are covered, a smaller enrollment type may cost you less. ' +
  'It does not change by itself, so ask your employing office or retirement system.';
const OTHER_COVERAGE =
  'A person who loses eligibility may have a right to 31 days of extended coverage, to temporary continuation of ' +
  'coverage, or to an individual policy. Their time limits can run from the loss of eligibility, so ask at once.';
const LATER_PROOF = 'If you later show that there was no loss of eligibility, coverage is restored with no gap.';
const FRAUD = 'The removal goes back to the loss of eligibility, because of fraud or a deliberate misstatement.';

function contentOf(letter: MemberLetter): Omit<LetterText, 'addressee'> {
  const { member, carrierName } = letter;
  const name = nameOf(member) || 'your family member';
  const enrollment = `your Federal Employees Health Benefits enrollment with ${carrierName}`;
  const grounds = letter.codes.flatMap((code) => GROUNDS[code as FamilyCode] ?? []);
  const findings = grounds.map(({ found }) => found(nameOf(member) || 'This member', member));
  switch (letter.step) {
    case 'proof':
      return {
        subject: `Please show that ${name} is eligible for your health plan`,
        body: [
          `The records of ${enrollment} raise a question:`,
          findings,
          `The records may be wrong. Please send copies of the following by ${dayOrBlank(letter.proofDue)}:`,
          grounds.map(({ proof }) => proof),
          `You have ${REVIEW_DAYS.proof} calendar days from the date of our request, and may ask for more time. ` +
            `Coverage continues meanwhile. Without proof, ${name} may be removed from your enrollment under ` +
            '5 CFR 890.308. You would be told in writing, and could ask for reconsideration.',
          OWN_COVERAGE,
        ],
      };
    case 'removal':
      return {
        subject: `Removal of ${name} from your health plan`,
        body: [
          `We have decided under 5 CFR 890.308 to remove ${name} from ${enrollment}. ` +
            `The last day of coverage is ${dayOrBlank(letter.effectiveDate)}. We have no proof that settles this:`,
          findings,
          ...(letter.isForFraud ? [FRAUD] : []),
          `You or ${name} may ask ${letter.reconsideredBy} in writing to reconsider, by ${dayOrBlank(letter.reconsiderationDue)}. ` +
            `You have ${REVIEW_DAYS.reconsideration} calendar days from the decision, and may ask for more time. ` +
            `Give both names, your address, the carrier and your reasons. An answer is due ${REVIEW_DAYS.answer} days ` +
            `after your request arrives. ${LATER_PROOF}`,
          OTHER_COVERAGE,
          OWN_COVERAGE,
        ],
      };
    case 'upheld':
      return {
        subject: `Answer to your request to reconsider the removal of ${name}`,
        body: [
          `We have reconsidered the decision to remove ${name} from ${enrollment}, and it stands. ` +
            `The last day of coverage is ${dayOrBlank(letter.effectiveDate)}. We have no proof that settles this:`,
          findings,
          LATER_PROOF,
          OTHER_COVERAGE,
          OWN_COVERAGE,
        ],
      };
    case 'verified':
      return {
        subject: `We have verified that ${name} is eligible for your health plan`,
        body: [
          `We have verified that ${name} may be covered under ${enrollment}. ` +
            (letter.wasRemoved ? 'The carrier is being told to restore coverage with no gap.' : 'Coverage continues.'),
          'You need do nothing more. Please tell the carrier if your family changes.',
        ],
      };
  }
}

export function letterTextOf(letter: MemberLetter): LetterText {
  const { subject, body } = contentOf(letter);
  const contact = [letter.sender.name, letter.sender.contact].filter(Boolean).join(', ');
  return {
    addressee: nameOf(letter.enrollee) || 'Enrollee',
    subject,
    body: [...body, `Send documents and questions to ${contact}.`],
  };
}
