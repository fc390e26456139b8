const BEYOND_ONE_UNIT = /[\ud800-\udfff]/;
const BREAKS_A_LINE = /[\p{Cc}\p{Zl}\p{Zp}\u00a0]/gu;

/** Text that is indexed by character, as positions are. A string's own indexes count a rare character twice. */
export type Characters = string | string[];

export function charactersOf(text: string): Characters {
  return BEYOND_ONE_UNIT.test(text) ? Array.from(text) : text;
}

export function cut(characters: Characters, from: number, to?: number): string {
  return typeof characters === 'string' ? characters.slice(from, to) : characters.slice(from, to).join('');
}

/** Cuts or space-fills text to a number of characters. */
export function fit(text: string, length: number): string {
  const characters = charactersOf(text);
  return characters.length > length ? cut(characters, 0, length) : text + ' '.repeat(length - characters.length);
}

export function withoutControls(text: string): string {
  return text.replace(BREAKS_A_LINE, ' ');
}
