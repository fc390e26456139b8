import { readAmount } from '@cler/layouts';

/** What a filled field may hold. */
export interface Format {
  /** Takes the field's text at its full width. */
  accepts: (text: string) => boolean;
  /** Completes "It must be …". */
  expected: string;
  /** Whether digits fill the field from the right, as they do in a number or a code and not in a name. */
  isZeroFilled: boolean;
}

export function matching(pattern: RegExp, expected: string): Format {
  return { accepts: (text) => pattern.test(text), expected, isZeroFilled: true };
}

/** Takes the values separated by spaces. */
export function oneOf(values: string): Format {
  const list = values.split(' ');
  const expected = list.length > 1 ? `one of ${list.join(', ')}` : values;
  return { accepts: (text) => list.includes(text), expected, isZeroFilled: true };
}

export function between(least: number, most: number): Format {
  return {
    accepts: (text) => /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most,
    expected: `from ${String(least).padStart(2, '0')} to ${most}`,
    isZeroFilled: true,
  };
}

export const TEXT: Format = { accepts: () => true, expected: 'text', isZeroFilled: false };
/** Only a table of NFC's or OPM's, or the agency itself, can say whether it is right. */
export const CODE: Format = { ...TEXT, isZeroFilled: true };
export const DIGITS = matching(/^\d+$/, 'digits, with zeros in front to fill the field');
export const SPACES = matching(/^ *$/, 'blank. Check whether the record is shifted');
export const YES_OR_NO = oneOf('Y N');
export const HOURS = matching(/^\d+(00|25|50|75)$/, 'hours and quarter hours, as 003225 is 32¼');
export const SIGNED_HOURS: Format = {
  ...HOURS,
  accepts: (text) => (readAmount(text) ?? NaN) % 25 === 0,
};
export const UNPUNCTUATED: Format = {
  ...matching(/^[^.,;:!?"()]*$/, 'free of punctuation such as periods, commas and parentheses'),
  isZeroFilled: false,
};
