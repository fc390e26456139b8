import { jaroWinkler } from '@skyra/jaro-winkler';
import { digitsOf } from '../ssn-slips';
import { areFormsOfOneName } from './nicknames';
import type { Value } from './profile';

export type NameLikeness = 'same' | 'typo' | 'nickname' | 'part' | 'similar' | 'different' | 'missing';

const TYPO = 0.9;
const SIMILAR = 0.8;
/** Names that differ in more letters than this are not worth measuring. */
const MOST_ODD_LETTERS = 4;

function countBits(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** An initial, a short form, or one half of a double name. */
function isPartOf(short: Value, long: Value): boolean {
  if ((short.letters & ~long.letters) !== 0) return false;
  return long.text.startsWith(short.text) || (short.text.length >= 4 && long.text.endsWith(short.text));
}

export function nameLikeness(a: Value | null, b: Value | null): NameLikeness {
  if (!a || !b) return 'missing';
  if (a === b) return 'same';
  const similarity = countBits(a.letters ^ b.letters) <= MOST_ODD_LETTERS ? jaroWinkler(a.text, b.text) : 0;
  if (similarity >= TYPO) return 'typo';
  if (isPartOf(a, b) || isPartOf(b, a)) return 'part';
  return similarity >= SIMILAR ? 'similar' : 'different';
}

/** Only first names have nicknames: the last names Thomas and Tom are just different. */
export function firstNameLikeness(a: Value | null, b: Value | null): NameLikeness {
  const likeness = nameLikeness(a, b);
  if (!a || !b || likeness === 'same' || likeness === 'typo') return likeness;
  return areFormsOfOneName(a.forms, b.forms) ? 'nickname' : likeness;
}

/** Whether `b` is `a` with the digits from `from` to `to` moved one place to the left. */
function slidLeft(a: string, b: string, from: number, to: number): boolean {
  while (from < to && a.charCodeAt(from + 1) === b.charCodeAt(from)) from++;
  return from === to;
}

/** How many digits were changed, or neighbors swapped, between two SSNs. A digit dropped and another added make two. */
export function slipsBetween(one: number, other: number): number {
  const a = digitsOf(one);
  const b = digitsOf(other);
  let slips = 0;
  let first = 0;
  let last = 0;
  for (let at = 0; at < a.length; at++) {
    if (a.charCodeAt(at) === b.charCodeAt(at)) continue;
    if (slips++ === 0) first = at;
    if (at + 1 < a.length && a.charCodeAt(at) === b.charCodeAt(at + 1) && a.charCodeAt(at + 1) === b.charCodeAt(at))
      at++;
    last = at;
  }
  return slips > 2 && (slidLeft(a, b, first, last) || slidLeft(b, a, first, last)) ? 2 : slips;
}
