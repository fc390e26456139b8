import { Refusal } from '@cler/fehb';
import { foldName } from '@cler/matching';
import type { NameSearch } from '@cler/record-index';

const SHORTEST_PART = 2;

type Wanted = Pick<NameSearch, 'prefixes' | 'parts'>;

/** A name may be typed as a last name, as "Last, First", "Last First" or "First Last", and cut short. */
export function namesBeginning(typed: string): Wanted {
  const words = typed.split(/\s+/);
  const inEitherOrder = [
    [words.slice(0, -1).join(' '), words.at(-1)],
    [words.slice(1).join(' '), words[0]],
  ];
  const splits = typed.includes(',') ? [typed.split(',', 2)] : [[typed], ...(words.length > 1 ? inEitherOrder : [])];
  const prefixes = splits.flatMap(([last = '', first]) => {
    const [foldedLast, foldedFirst] = [foldName(last), foldName(first ?? '')];
    if (foldedLast === '') return [];
    if (first === undefined) return [foldedLast];
    // A payroll office may put the whole name into the last-name field.
    return [`${foldedLast} ${foldedFirst}`, ...(foldedFirst ? [foldedLast + foldedFirst] : [])];
  });
  if (prefixes.length === 0) throw new Refusal('invalid', 'A name is searched by its letters. Type some.');
  return { prefixes, parts: [] };
}

export function namesHolding(typed: string): Wanted {
  const parts = typed
    .split(/[\s,]+/)
    .map(foldName)
    .filter(Boolean);
  if (parts.join('').length < SHORTEST_PART)
    throw new Refusal('invalid', `Type at least ${SHORTEST_PART} letters of the name.`);
  return { prefixes: [''], parts };
}
