/** A first and a last name, folded for comparison. */
export interface Name {
  first: string;
  /** On a payroll record with no first name it may be the whole name, last name first. */
  last: string;
  /** It reached one of its field's last two positions, so it may be cut short. */
  firstCut: boolean;
  lastCut: boolean;
}

export const SUFFIXES = ['JR', 'SR', 'II', 'III', 'IV'];

// Unicode gives these no separate accent to drop.
const PLAIN_SPELLINGS: Record<string, string> = {
  ...{ Æ: 'AE', Œ: 'OE', Þ: 'TH', ẞ: 'SS' },
  ...{ Ø: 'O', Ł: 'L', Đ: 'D', Ð: 'D', Ħ: 'H', Ŧ: 'T' },
};
const SPELLED_PLAINLY = new RegExp(`[${Object.keys(PLAIN_SPELLINGS).join('')}]`, 'g');
const ONE_PLAIN_WORD = /^[A-Z]*$/;
const ASCII = /^[ -~]*$/;

/** Upper case without accents. Modifier letters such as the ʻokina stand for apostrophes, and so are no letters here. */
export function foldLetters(text: string): string {
  if (ASCII.test(text)) return text.toUpperCase();
  return text
    .normalize('NFKD')
    .toUpperCase()
    .replace(/\p{M}/gu, '')
    .replace(/[\u02b0-\u02ff]/g, "'")
    .replace(SPELLED_PLAINLY, (letter) => PLAIN_SPELLINGS[letter]!);
}

/** Folds case and accents, drops the words JR, SR, II, III and IV, and keeps only letters. */
export function foldName(text: string): string {
  if (ONE_PLAIN_WORD.test(text)) return text.length <= 3 && SUFFIXES.includes(text) ? '' : text;
  return foldLetters(text)
    .split(/\P{L}+/u)
    .filter((word) => !SUFFIXES.includes(word))
    .join('');
}

function partsAgree(a: string, aCut: boolean, b: string, bCut: boolean): boolean {
  return a === b || (aCut && a !== '' && b.startsWith(a)) || (bCut && b !== '' && a.startsWith(b));
}

const lastNamesAgree = (a: Name, b: Name): boolean => partsAgree(a.last, a.lastCut, b.last, b.lastCut);

/** The names agree, and both have a first name. */
export function fullNamesAgree(payroll: Name, carrier: Name): boolean {
  if (carrier.first === '') return false;
  if (payroll.first === '') return payroll.last.startsWith(carrier.last + carrier.first);
  return (
    partsAgree(payroll.first, payroll.firstCut, carrier.first, carrier.firstCut) && lastNamesAgree(payroll, carrier)
  );
}

export function namesAgree(payroll: Name, carrier: Name): boolean {
  return fullNamesAgree(payroll, carrier) || (payroll.first === '' && lastNamesAgree(payroll, carrier));
}
