import { maskSsnsIn } from '@cler/fehb';
import type { Columns, HeadingMap } from './column';

const FILLER_WORDS = /\b(the|of|number|num|nbr|no)\b|['’]s\b/g;
const ASIDE = /\(.*\)|\[.*\]/s;
const LONGEST_HEADING = 100;

/** For each column that was found, the cells that claim it. */
export type Places = Map<string, number[]>;

/** A heading as it is shown, and as a sender's own map names it. */
export function labelOf(heading: string): string {
  return maskSsnsIn(heading.slice(0, 2 * LONGEST_HEADING).replace(/\s+/g, ' ')).slice(0, LONGEST_HEADING);
}

/** "Enrollee's SSN No." and "enrollee_ssn" fold to the same text. */
function fold(heading: string): string {
  const words = heading.toLowerCase().replaceAll('_', ' ');
  return words.replace(FILLER_WORDS, '').replace(/[^\p{L}\d]/gu, '');
}

/** Gentler than `fold`, since a sender may tell "Plan" from "Plan No." and "Plan #". */
const foldOwn = (heading: string): string =>
  labelOf(heading)
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_.]/g, '');

/** Says which column each heading means. */
export class HeadingMatcher {
  private readonly own: Map<string, string | null>;
  private readonly exact = new Map<string, string>();
  private readonly loose = new Map<string, string>();

  constructor(
    readonly columns: Columns,
    own: HeadingMap = {},
  ) {
    this.own = new Map(Object.entries(own).map(([heading, name]) => [foldOwn(heading), name]));
    for (const [name, { spellings = [], looseSpellings = [] }] of Object.entries(columns).reverse()) {
      for (const spelling of [name, ...spellings]) this.exact.set(fold(spelling), name);
      for (const spelling of looseSpellings) this.loose.set(fold(spelling), name);
    }
  }

  isKnown(heading: string): boolean {
    return this.exact.has(fold(heading));
  }

  /** Takes each cell's heading as its parts from the top down: one, unless the headings stand in several rows. */
  placesOf(headings: string[][]): Places {
    const places: Places = new Map();
    const open = new Map([...headings.entries()].filter(([, parts]) => parts.length > 0));
    /** `meaningOf` gives null for a heading to ignore. An earlier round's column is not claimed again. */
    const claim = (meaningOf: (parts: string[]) => string | null | undefined): void => {
      const earlier = new Set(places.keys());
      for (const [at, parts] of open) {
        const name = meaningOf(parts);
        if (name === undefined || (name !== null && earlier.has(name))) continue;
        open.delete(at);
        if (name !== null && Object.hasOwn(this.columns, name)) places.set(name, [...(places.get(name) ?? []), at]);
      }
    };
    const depth = Math.max(0, ...headings.map((parts) => parts.length));
    // "Annuitant" over "SSN" is first tried whole, and as "SSN" only if that means nothing.
    const fromTheTop = (meaningOf: (heading: string) => string | null | undefined): void => {
      for (let top = 0; top < depth; top++)
        claim((parts) => (top < parts.length ? meaningOf(parts.slice(top).join(' ')) : undefined));
    };
    if (this.own.size > 0) fromTheTop((heading) => this.own.get(foldOwn(heading)));
    fromTheTop((heading) => this.exact.get(fold(heading)));
    fromTheTop((heading) => this.exact.get(fold(heading.replace(ASIDE, ''))));
    fromTheTop((heading) => this.loose.get(fold(heading.replace(ASIDE, ''))));
    return places;
  }
}
