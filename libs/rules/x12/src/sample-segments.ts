import type { Chunks } from '@cler/decoding';
import { parsePlace } from './places';
import { visitSegments } from './read-segments';

export interface SegmentSample {
  /** The header and the first subscribers with their families, each segment as its tag and elements. */
  segments: string[][];
  /** The places that a field could be moved to, each with the first value found there. */
  places: { place: string; example: string }[];
}

const SUBSCRIBERS = 3;
const MOST_SEGMENTS = 300;
const BY_QUALIFIER: Record<string, number[] | undefined> = { REF: [2], AMT: [2], DTP: [3], N1: [4] };
const BY_POSITION: Record<string, number[] | undefined> = { HD: [3, 4, 5], INS: [8], DMG: [2] };
const OWN_NAME = [3, 4, 5, 9];

function placesIn([tag = '', first = '', ...rest]: string[], category: string): [string, string | undefined][] {
  const element = (position: number): string | undefined => rest[position - 2]?.trim();
  const byPosition = (positions: number[]): [string, string | undefined][] =>
    positions.map((position) => [`${tag}0${position}`, element(position)]);
  if (category) return tag === 'REF' || tag === 'DTP' ? [[`N1*75*${category}`, element(tag === 'REF' ? 2 : 3)]] : [];
  if (tag === 'NM1') return first === 'IL' || first === '74' ? byPosition(OWN_NAME) : [[`NM1*${first}`, element(9)]];
  return (
    BY_QUALIFIER[tag]?.map((position) => [`${tag}*${first}`, element(position)]) ?? byPosition(BY_POSITION[tag] ?? [])
  );
}

function placesOf(segments: string[][]): SegmentSample['places'] {
  const examples = new Map<string, string>();
  let [isFamily, category] = [false, ''];
  for (const segment of segments) {
    const [tag, first, second = ''] = segment;
    if (tag === 'INS') isFamily = first !== 'Y';
    if (tag === 'INS' || tag === 'HD') category = '';
    if (tag === 'N1' && first === '75') category = second;
    if (isFamily) continue;
    for (const [written, example] of placesIn(segment, category)) {
      const place = parsePlace(written)?.text;
      if (place && example && !examples.has(place)) examples.set(place, example);
    }
  }
  return [...examples].map(([place, example]) => ({ place, example }));
}

/** The start of an 834, for a person who is about to say where its fields are. Throws `Unreadable`. */
export async function sampleSegments(text: Chunks): Promise<SegmentSample> {
  const segments: string[][] = [];
  let subscribers = 0;
  const isEnough = (): boolean => subscribers > SUBSCRIBERS || segments.length === MOST_SEGMENTS;
  const pieces = visitSegments(text, (segment) => {
    if (segment.tag === 'INS' && segment.code(1) === 'Y') subscribers++;
    if (!isEnough()) segments.push(segment.elements());
  });
  while (!isEnough() && !(await pieces.next()).done);
  await pieces.return(undefined);
  return { segments, places: placesOf(segments) };
}
