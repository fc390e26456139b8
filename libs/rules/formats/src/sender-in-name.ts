import type { Reference } from '@cler/fehb';
import { allSubmitters } from './detect-format';

/** A shorter id could be part of any word. */
const SHORTEST_WITHIN_A_WORD = 4;

function holds(name: string, id: string, isEdge: (outside: string, inside: string) => boolean): boolean {
  for (let at = -1; (at = name.indexOf(id, at + 1)) >= 0;)
    if (isEdge(name.charAt(at - 1), id.charAt(0)) && isEdge(name.charAt(at + id.length), id.slice(-1))) return true;
  return false;
}

/** The one submitter whose id a file's name holds, as in "01000001 December.csv" or "roster01000001.xlsx". */
export function senderInName(fileName: string, reference: Reference): string | undefined {
  const name = fileName.replace(/\.[a-z]+$/i, '').toUpperCase();
  const ids = allSubmitters(reference).map(({ id }) => id);
  const asWords = ids.filter((id) => holds(name, id, (outside) => !/[A-Z\d]/.test(outside)));
  const withinWords = (): string[] =>
    ids.filter(
      (id) =>
        id.length >= SHORTEST_WITHIN_A_WORD && holds(name, id, (outside, inside) => !/\d\d/.test(outside + inside)),
    );
  const found = asWords.length > 0 ? asWords : withinWords();
  const longest = found.filter((id) => !found.some((other) => other !== id && other.includes(id)));
  return longest.length === 1 ? longest[0] : undefined;
}
