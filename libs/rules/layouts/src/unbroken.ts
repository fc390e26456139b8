import { isAscii, isUtf8 } from 'node:buffer';
import { peek, type Chunks } from '@cler/decoding';
import { CONTROL_LAYOUT, STANDARD_FOOTER } from './enrollment-layouts';
import { FILE_LIMITS } from './limits';
import { PAY_PERIOD_MARK } from './pay-period-header';
import { asLines, cutRecords, LONGEST_CHARACTER, type Cutting, type DamageListener } from './records';
import type { Traits } from './traits';

// All three patterns read bytes as Latin-1.
const OTHER_ENDING = /^H[ -~\0]+(\xc2\x85|\xe2\x80[\xa8\xa9]|\x85|[^ -~\0\t\n\r\x80-\xff])[DF]/i;
const SECOND_RECORD = new RegExp(`^H[PC][ -~\\0]{${CONTROL_LAYOUT.length - 2}}${PAY_PERIOD_MARK}?[ \\0]*(?=[DF])`, 'i');
const BREAK_BEFORE_TEXT = /[\r\n][ -~]*[\dA-Z]/i;

export async function* replaceEnding(chunks: Chunks, ending: string): AsyncGenerator<Buffer> {
  let pending = '';
  for await (const chunk of chunks) {
    const text = (pending + chunk.toString('latin1')).replaceAll(ending, '\n');
    const sure = Math.max(text.length - (ending.length - 1), 0);
    pending = text.slice(sure);
    yield Buffer.from(text.slice(0, sure), 'latin1');
  }
  yield Buffer.from(pending, 'latin1');
}

const startsAsDetail = (record: Buffer): boolean => record[0] === 0x44 || record[0] === 0x64;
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

const cuttingOf = (headerLength: number, length: number): Cutting => ({
  length,
  endOf: (bytes, start, isFirst) => endOfRecord(bytes, start, isFirst ? headerLength : length),
  isDetail: startsAsDetail,
  isFooter: (record) => !startsAsDetail(record) && STANDARD_FOOTER.test(record.toString('latin1')),
});

/**
 * Gives line feeds to a file whose records end in something rarer, or simply follow one another. Those are all as long
 * as the header was padded to, or else as the detail layout that the header calls for.
 */
export async function withLineBreaks(
  source: Chunks,
  detailLengthOf: (header: string) => number,
  traits: Traits,
  onDamage: DamageListener,
): Promise<Chunks> {
  const { head, chunks } = await peek(source, FILE_LIMITS.lineBytes);
  const text = head.toString('latin1');
  if (traits.has('recordDescriptors') || traits.has('blockDescriptors')) return chunks;
  if (BREAK_BEFORE_TEXT.test(text.slice(0, FILE_LIMITS.ownLayoutLength * LONGEST_CHARACTER))) return chunks;
  const ending = OTHER_ENDING.exec(text)?.[1];
  if (ending) {
    traits.add('otherEnding');
    return replaceEnding(chunks, ending);
  }
  const header = SECOND_RECORD.exec(text)?.[0];
  if (!header) return chunks;
  traits.add('unbroken');
  const length = Math.max(header.length, detailLengthOf(header.replaceAll('\0', ' ')));
  return asLines(cutRecords(chunks, cuttingOf(header.length, length), onDamage), false);
}
