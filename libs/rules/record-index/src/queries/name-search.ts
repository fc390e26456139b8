import { bytesOf, textKey, type Key } from '../keys';
import { recordOf, type Directory, type IndexedRecord } from '../segments/directory';
import { FILE, OTHER_PARTY, type Entry } from '../segments/entry';
import { PartySet } from '../segments/party-set';
import type { IndexSource } from './index-source';
import { visitInOrder } from './sorted-entries';

/** Of a name as it is indexed: the folded last name, a space, and the folded first name. */
export interface NameSearch {
  /** It begins with one of these. */
  prefixes: string[];
  /** It holds each of these. */
  parts: string[];
  /** The record's office or carrier is one of these. Null for anyone's. */
  parties: readonly string[] | null;
  /** A further condition, which costs more to try. */
  accepts?: (record: IndexedRecord) => boolean;
  limit: number;
}

export interface NamedRecord extends IndexedRecord {
  /** Records compare by it as their names do. */
  nameKey: Key;
}

/** The first records in force that fit, in the order of their names. */
export async function searchNames(source: IndexSource, search: NameSearch): Promise<NamedRecord[]> {
  const { parties, limit } = search;
  const parts = search.parts.map(bytesOf);
  const sights = source.segments.map(({ directory }) => sightOf(directory, parties, source.superseded));
  const selection = {
    wantsBlock: (segment: number, number: number) => sights[segment]!.seesBlock(number),
    wantsKey: (entry: Entry) => parts.every((part) => holds(entry, part)),
    keeps: (entry: Entry) => sights[entry.segment]!.seesEntry(entry),
  };
  const found: NamedRecord[] = [];
  for (const prefix of distinctRanges(search.prefixes)) {
    if (found.length === limit) break;
    await visitInOrder(source, { ...selection, prefix }, (entry) => {
      const record = recordOf(entry, source.segments[entry.segment]!.directory);
      if (search.accepts?.(record) ?? true) found.push(Object.assign(record, { nameKey: entry.key }));
      return found.length < limit;
    });
  }
  return found;
}

/** In order, and without a prefix that another one covers. */
function distinctRanges(prefixes: string[]): Key[] {
  const keys = [...new Set(prefixes.map((prefix) => textKey('name', prefix)))].sort();
  return keys.filter((key) => !keys.some((other) => other !== key && key.startsWith(other)));
}

function holds(entry: Entry, part: Key): boolean {
  const first = part.charCodeAt(0);
  for (let at = 1; at + part.length <= entry.keyLength; at++)
    if (entry.keyBytes[at] === first && entry.keyHas(part, at)) return true;
  return false;
}

interface Sight {
  seesBlock: (number: number) => boolean;
  seesEntry: (entry: Entry) => boolean;
}

function sightOf(directory: Directory, parties: NameSearch['parties'], superseded: ReadonlySet<number>): Sight {
  const { files, partySets } = directory;
  const isInForce = files.map(({ transmissionId }) => !superseded.has(transmissionId));
  if (!parties) return { seesBlock: () => true, seesEntry: ({ values }) => isInForce[values[FILE]!]! };
  const isTheirs = files.map(({ submitterId }) => parties.includes(submitterId));
  const numbers = parties.map((party) => directory.parties.indexOf(party)).filter((number) => number > 0);
  return {
    seesBlock: (number) => numbers.some((party) => PartySet.has(partySets![number]!, party)),
    seesEntry: ({ values }) =>
      (isTheirs[values[FILE]!]! || numbers.includes(values[OTHER_PARTY]!)) && isInForce[values[FILE]!]!,
  };
}
