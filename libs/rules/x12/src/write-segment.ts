/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  Æ: 'AE',
  æ: 'ae',
  Œ: 'OE',
  œ: 'oe',
  Ø: 'O',
  ø: 'o',
  Ł: 'L',
  ł: 'l',
  Đ: 'D',
  đ: 'd',
  Ð: 'D',
  ð: 'd',
  Þ: 'Th',
  þ: 'th',
  ß: 'ss',
  ı: 'i',
  '’': "'",
  '‘': "'",
  ʻ: "'",
  '–': '-',
  '—': '-',
};
const NEEDS_CLEANING = /[^ -}]|[*:^]|^ | $/;

/** X12 has no way to escape a delimiter and no characters past ASCII. */
export function x12Text(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[*:^~\s\p{Cc}]+/gu, ' ')
    .replace(/[^ -~]/gu, (character) => PLAIN_LETTERS[character] ?? '?')
    .trim();
}

/** One segment with its terminator. Empty elements at its end are left off, as X12 requires. */
export function segment(...elements: (string | number)[]): string {
  const texts = elements.map((element) => x12Text(String(element)));
  return `${texts.slice(0, texts.findLastIndex(Boolean) + 1).join('*')}~\n`;
}

/** The segment, or nothing where its last element, the value that it exists for, is blank. */
export function optional(...elements: string[]): string[] {
  return x12Text(elements.at(-1) ?? '') === '' ? [] : [segment(...elements)];
}
