import { isUsableSsn, type EnrollmentRecord } from '@cler/fehb';
import { foldName } from '@cler/matching';
import { firstNotBefore, KEY_KINDS, ssnKey, textKey, type Key } from '../keys';
import { recordOf, type IndexedRecord } from '../segments/directory';
import { Entry, FLAGS, KEY_IS_ANNUITANT_SSN, KEY_IS_PSEUDO_SSN } from '../segments/entry';
import { IndexBlockReader } from '../segments/index-block';
import { MOST_BLOCKS_AT_ONCE, wantedBlock, type IndexSource, type WantedBlock } from './index-source';

/** An SSN is sought in all three SSN fields. */
export type SoughtId = { ssn: string } | { payrollId: string };
/** A name is sought whole, after folding. */
export type SoughtName = Pick<EnrollmentRecord, 'lastName' | 'firstName'>;

export interface Match extends IndexedRecord {
  /** Where the record has what was sought. A record that has an SSN in two fields matches twice. */
  field: 'ssn' | 'annuitantSsn' | 'pseudoSsn' | 'payrollId' | 'name';
}

/** For each thing sought, the records in force that have it. Every block is read at most once, however many are sought. */
export async function lookUp(source: IndexSource, sought: readonly (SoughtId | SoughtName)[]): Promise<Match[][]> {
  const keys = sought.map(keyOf);
  const matches = new Map<Key, Match[]>();
  for (const key of keys) if (key !== null) matches.set(key, []);
  const ascending = [...matches.keys()].sort();
  const filter = new KeyFilter(ascending);
  const unread = source.segments.flatMap((_, segment) => blocksThatMayHold(ascending, source, segment));
  const entry = new Entry();

  for (let read = 0; read < unread.length;) {
    const wanted = unread.slice(read, (read += MOST_BLOCKS_AT_ONCE));
    const blocks = await source.readBlocks(wanted);
    wanted.forEach(({ segment }, index) => {
      const { directory } = source.segments[segment]!;
      const reader = new IndexBlockReader(blocks[index]!, entry);
      for (let found: Match[] | undefined; reader.nextEntry();) {
        if (reader.isNewKey) found = filter.mayHave(entry) ? matches.get(entry.key) : undefined;
        if (!found) continue;
        const record = recordOf(entry, directory);
        if (!source.superseded.has(record.transmissionId)) found.push(Object.assign(record, { field: fieldOf(entry) }));
      }
    });
  }
  for (const found of matches.values()) found.sort((a, b) => a.transmissionId - b.transmissionId || a.line - b.line);
  return keys.map((key) => (key === null ? [] : matches.get(key)!));
}

function keyOf(sought: SoughtId | SoughtName): Key | null {
  if ('lastName' in sought) return textKey('name', `${foldName(sought.lastName)} ${foldName(sought.firstName)}`);
  if ('ssn' in sought) return isUsableSsn(sought.ssn) ? ssnKey(Number(sought.ssn)) : null;
  return sought.payrollId === '' ? null : textKey('payrollId', sought.payrollId);
}

function fieldOf(entry: Entry): Match['field'] {
  if (entry.keyHas(KEY_KINDS.name)) return 'name';
  if (entry.keyHas(KEY_KINDS.payrollId)) return 'payrollId';
  const flags = entry.values[FLAGS]!;
  return flags & KEY_IS_ANNUITANT_SSN ? 'annuitantSsn' : flags & KEY_IS_PSEUDO_SSN ? 'pseudoSsn' : 'ssn';
}

/** A block holds keys from its first up to and including the next block's first. */
function blocksThatMayHold(ascending: readonly Key[], source: IndexSource, segment: number): WantedBlock[] {
  const { firstKeys } = source.segments[segment]!.directory;
  const blocks: WantedBlock[] = [];
  for (let number = 0, next = 0; number < firstKeys.length; number++) {
    next = firstNotBefore(ascending, firstKeys[number]!, next);
    if (next === ascending.length) break;
    number = firstNotBefore(firstKeys, ascending[next]!, number + 1) - 1;
    blocks.push(wantedBlock(source, segment, number));
  }
  return blocks;
}

/** Tells from an entry's bytes that nearly any key is not among some, which spares making text of it. */
class KeyFilter {
  private readonly marks: Uint8Array;
  private readonly shift: number;

  constructor(keys: readonly Key[]) {
    const bits = Math.min(Math.ceil(Math.log2(keys.length + 1)) + 7, 22);
    this.marks = new Uint8Array(1 << bits);
    this.shift = 32 - bits;
    const entry = new Entry();
    for (const key of keys) {
      entry.key = key;
      this.marks[this.placeOf(entry)] = 1;
    }
  }

  mayHave(entry: Entry): boolean {
    return this.marks[this.placeOf(entry)] === 1;
  }

  private placeOf({ keyBytes, keyLength }: Entry): number {
    let hash = 0;
    for (let at = 0; at < keyLength; at++) hash = Math.imul(hash ^ keyBytes[at]!, 0x9e3779b1);
    return hash >>> this.shift;
  }
}
