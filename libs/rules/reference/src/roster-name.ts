import type { EnrollmentRecord, Side } from '@cler/fehb';

export type Name = Pick<EnrollmentRecord, 'lastName' | 'firstName' | 'middleName'>;

const SUFFIX = /^(JR|SR|II|III|IV)\.?$/i;
/** These are no one's name, but for Md, which is one where it stands first. */
const CREDENTIALS = new Set(
  'MD PHD DDS DMD DVM DPM DPT DNP DRPH PHARMD PSYD EDD RN LPN NP APRN CRNA PA-C RPH MPH MSW LCSW BSN MSN MBA CPA JD ESQ PMP RET'.split(
    ' ',
  ),
);
/** These are names too, and count as credentials only after a comma of their own. */
const SHORT_CREDENTIALS = new Set(['DO', 'OD', 'PA', 'PE', 'PT', 'MA', 'MS', 'BA', 'BS']);

const bare = (word: string): string => word.replace(/[.()]/g, '').toUpperCase();
const isCredential = (word: string): boolean => CREDENTIALS.has(bare(word));
const areCredentials = (part: string): boolean =>
  part.split(' ').every((word) => isCredential(word) || SHORT_CREDENTIALS.has(bare(word)));

function withoutFinalCredentials(part: string): string {
  const words = part.split(' ');
  while (words.length > 1 && isCredential(words.at(-1) ?? '')) words.pop();
  return words.join(' ');
}

/** What follows the last name, without credentials. One that stands alone, as in "Rahman, Md", is the first name. */
function givenParts(last: string, others: string[]): string[] {
  const kept = others.filter((part) => !areCredentials(part));
  if (kept.some((part) => !SUFFIX.test(part))) return kept.map(withoutFinalCredentials);
  const first = others.find((part) => !SUFFIX.test(part));
  // "Robin Marsh, MD" has its names in an order that cannot be told.
  return first === undefined || (last.includes(' ') && !/^\p{Lu}\p{Ll}( |$)/u.test(first)) ? [] : [first, ...kept];
}

/**
 * Reads "Marsh, Robin T", "Marsh, Robin, T, MD" or "Marsh, Jr., Robin". It gives null where no comma ends the last
 * name, since "Lee Morgan" could be either way round. A payroll record can hold the name whole.
 */
export function splitName(whole: string, side: Side, notice: (message: string) => void): Name | null {
  const parts = whole.split(/ ?, ?/);
  const [written = '', ...others] = parts.filter((part, at) => at === 0 || part !== '');
  const last = withoutFinalCredentials(written);
  const given = givenParts(last, others);
  if (given.length === 0 && (others.length > 0 || parts.length === 1)) return null;

  const kept = [last, ...given].join(', ');
  const isShortened = kept.length < [written, ...others].join(', ').length;
  if (isShortened) notice('A credential such as MD was left out of a name.');
  if (side === 'payroll') return { lastName: isShortened ? kept : whole, firstName: '', middleName: '' };
  const suffixes = SUFFIX.test(given[0] ?? '') ? given.splice(0, 1) : [];
  const [firstName = '', ...middle] = given.join(' ').split(' ');
  return { lastName: [last, ...suffixes].join(', '), firstName, middleName: middle.join(' ') };
}
