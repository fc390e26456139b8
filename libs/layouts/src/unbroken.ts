import { isAscii, isUtf8 } from 'node:buffer';
import { peek, type Chunks } from '@cler/decoding';
import { CONTROL_LAYOUT } from './enrollment-layouts';
import { FILE_LIMITS } from './limits';
import type { Traits } from './traits';

const LF = Buffer.from('\n');
const LONGEST_CHARACTER = 4;
// All three patterns read bytes as Latin-1.
const OTHER_ENDING = /^H[ -~\0]+(\xc2\x85|\xe2\x80[\xa8\xa9]|\x85|[^ -~\0\t\n\r\x80-\xff])[DF]/i;
const SECOND_RECORD = new RegExp(`^H[PC][ -~\\0]{${CONTROL_LAYOUT.length - 2}}[ \\0]*(?=[DF])`, 'i');
const BREAK_BEFORE_TEXT = /[\r\n][ -~]*[\dA-Z]/i;

async function* replaceEnding(chunks: Chunks, ending: string): AsyncGenerator<Buffer> {
  let held = '';
  for await (const chunk of chunks) {
    const text = (held + chunk.toString('latin1')).replaceAll(ending, '\n');
    const sure = Math.max(text.length - (ending.length - 1), 0);
    held = text.slice(sure);
    yield Buffer.from(text.slice(0, sure), 'latin1');
  }
  yield Buffer.from(held, 'latin1');
}

const startsRecord = (bytes: Buffer, at: number): boolean => /[DF]/i.test(bytes.toString('latin1', at, at + 1));

/** A record with accents is longer in bytes if it was padded by characters. The next record's type shows which. */
function endOfRecord(bytes: Buffer, start: number, length: number): number {
  const byBytes = Math.min(start + length, bytes.length);
  if (isAscii(bytes.subarray(start, byBytes))) return byBytes;
  const ahead = Array.from(bytes.toString('utf8', start, start + length * LONGEST_CHARACTER));
  const marks = ahead.slice(0, length).filter((character) => /\p{M}/u.test(character)).length;
  const ends = [length + marks, length].map((count) => start + Buffer.byteLength(ahead.slice(0, count).join('')));
  return ends.find((end) => startsRecord(bytes, end) && isUtf8(bytes.subarray(start, end))) ?? byBytes;
}

async function* breakEvery(chunks: Chunks, headerLength: number, length: number): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  let next = headerLength;
  const takeRecords = (reserve: number): Buffer => {
    const lines = [];
    let start = 0;
    while (held.length - start > reserve) {
      const end = endOfRecord(held, start, next);
      lines.push(held.subarray(start, end), LF);
      [start, next] = [end, length];
    }
    held = held.subarray(start);
    return Buffer.concat(lines);
  };
  for await (const chunk of chunks) {
    held = Buffer.concat([held, chunk]);
    yield takeRecords(length * LONGEST_CHARACTER);
  }
  yield takeRecords(0);
}

/**
 * Gives line feeds to a file whose records end in something rarer, or simply follow one another. Those are all as long
 * as the header was padded to, or else as the detail layout that the header calls for.
 */
export async function withLineBreaks(
  source: Chunks,
  detailLengthOf: (header: string) => number,
  traits: Traits,
): Promise<Chunks> {
  const { head, chunks } = await peek(source, FILE_LIMITS.lineBytes);
  const text = head.toString('latin1');
  if (BREAK_BEFORE_TEXT.test(text.slice(0, FILE_LIMITS.ownLayoutLength * LONGEST_CHARACTER))) return chunks;
  const ending = OTHER_ENDING.exec(text)?.[1];
  if (ending) {
    traits.add('otherEnding');
    return replaceEnding(chunks, ending);
  }
  const header = SECOND_RECORD.exec(text)?.[0];
  if (!header) return chunks;
  traits.add('unbroken');
  return breakEvery(chunks, header.length, Math.max(header.length, detailLengthOf(header.replaceAll('\0', ' '))));
}
