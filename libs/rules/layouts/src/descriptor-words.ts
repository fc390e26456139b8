import { peek, type Chunks } from '@cler/decoding';
import { formatCount } from '@cler/fehb';
import { asLines, isMostlyEbcdic, type DamageListener, type Records } from './records';
import type { Traits } from './traits';

// z/OS puts four bytes before each record of variable length, and before each block of them. The first two give the
// length, the word's own four included. A record's third byte tells the parts of one that spans blocks.
const WORD = 4;
const LONGEST = 32_760;
const EXTENDED_BLOCK = 0x80;
const [WHOLE, FIRST_PART, MIDDLE_PART] = [0, 1, 3];
const MOST_PARTS = 100;

export const DESCRIPTOR_HEAD = 8192;

/** 0 where there is no record descriptor word. */
function recordLengthAt(bytes: Buffer, at: number): number {
  const length = bytes.readUInt16BE(at);
  return length >= WORD && length <= LONGEST && bytes[at + 2]! <= MIDDLE_PART && bytes[at + 3] === 0 ? length : 0;
}

function blockLengthAt(bytes: Buffer, at: number): number {
  if (bytes[at]! & EXTENDED_BLOCK) return bytes.readUInt32BE(at) & 0x7fffffff;
  return bytes[at + 2] === 0 ? recordLengthAt(bytes, at) : 0;
}

/** Whether a word stands at `at`, and another where its record ends, unless that is `end`. */
function startsRecords(head: Buffer, at: number, end: number): boolean {
  const next = at + WORD <= head.length ? at + recordLengthAt(head, at) : at;
  if (next === at || next > end) return false;
  return next === end || (next + WORD <= head.length && recordLengthAt(head, next) > 0);
}

/** Text has no zero as its fourth byte unless it is UTF-16 or UTF-32, and then its first two make a long record. */
export function descriptorWordsOf(bytes: Buffer): 'record' | 'block' | null {
  const head = bytes.subarray(0, DESCRIPTOR_HEAD);
  if (head.length <= WORD) return null;
  if (startsRecords(head, WORD, blockLengthAt(head, 0))) return 'block';
  return startsRecords(head, 0, head.length) ? 'record' : null;
}

export async function* describedRecords(chunks: Chunks, words: 'record' | 'block', onDamage: DamageListener): Records {
  let pending = Buffer.alloc(0);
  let parts: Buffer[] = [];
  let count = 0;
  let leftInBlock = words === 'block' ? 0 : Infinity;
  const stop = (what: string): void =>
    onDamage(`After record ${formatCount(count)}, ${what}. Transfer the file again, whole and in binary mode.`);

  for await (const chunk of chunks) {
    pending = Buffer.concat([pending, chunk]);
    const records: Buffer[] = [];
    let at = 0;
    let isSound = true;
    while (isSound && at + WORD <= pending.length) {
      if (leftInBlock === 0) {
        leftInBlock = blockLengthAt(pending, at) - WORD;
        isSound = leftInBlock >= 0;
        at += WORD;
        continue;
      }
      const length = recordLengthAt(pending, at);
      isSound = length > 0 && length <= leftInBlock && parts.length < MOST_PARTS;
      if (!isSound || at + length > pending.length) break;
      const part = pending[at + 2];
      parts.push(pending.subarray(at + WORD, at + length));
      at += length;
      leftInBlock -= length;
      if (part === FIRST_PART || part === MIDDLE_PART) continue;
      records.push(part === WHOLE ? parts.at(-1)! : Buffer.concat(parts));
      parts = [];
      count++;
    }
    pending = pending.subarray(at);
    yield records;
    if (!isSound) {
      stop('a descriptor word gives no possible length');
      return;
    }
  }
  const endsInBlock = words === 'block' && leftInBlock > 0;
  if (endsInBlock || parts.length > 0 || pending.length > 1) stop('the file ends sooner than its descriptor word says');
}

/** Gives line endings to a file with descriptor words, and any other file as it is. */
export async function withoutDescriptorWords(
  source: Chunks,
  traits: Traits,
  onDamage: DamageListener,
): Promise<Chunks> {
  const { head, chunks } = await peek(source, DESCRIPTOR_HEAD);
  const words = descriptorWordsOf(head);
  if (!words) return chunks;
  traits.add(words === 'block' ? 'blockDescriptors' : 'recordDescriptors');
  return asLines(describedRecords(chunks, words, onDamage), isMostlyEbcdic(head));
}
