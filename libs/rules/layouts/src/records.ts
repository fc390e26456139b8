import type { Chunks } from '@cler/decoding';
import { countOf, formatCount } from '@cler/fehb';
import { FILE_LIMITS } from './limits';

/** A file's records without line endings, some at a time. */
export type Records = AsyncIterable<Buffer[]>;

/** Hears why the records stop before the file's end. Those that came before still show whose file it is. */
export type DamageListener = (message: string) => void;

export interface Cutting {
  /** The length of a detail. */
  length: number;
  /** Where the record that starts there ends. */
  endOf: (bytes: Buffer, start: number, isFirst: boolean) => number;
  isFooter: (record: Buffer) => boolean;
  /** Whether it starts as a detail does. */
  isDetail: (record: Buffer) => boolean;
}

export const LONGEST_CHARACTER = 4;
const [LF, CR, SPACE] = [0x0a, 0x0d, 0x20];
const EBCDIC = { space: 0x40, lineFeed: 0x25, nextLine: 0x15 };
const END_OF_FILE = /^[\0\n\r\cZ\cU%]*$/;

/** In EBCDIC, spaces, letters and digits are the bytes that ASCII hardly uses. Packed numbers do not change that. */
export function isMostlyEbcdic(head: Buffer): boolean {
  let lead = 0;
  for (const byte of head.subarray(0, 2048)) {
    if (byte === EBCDIC.space || byte > 0xc0) lead++;
    else if (byte >= SPACE && byte < 0x7b) lead--;
  }
  return lead > 0;
}

export const spaceOf = (isEbcdic: boolean): number => (isEbcdic ? EBCDIC.space : SPACE);
export const lineEndsOf = (isEbcdic: boolean): number[] =>
  isEbcdic ? [EBCDIC.lineFeed, EBCDIC.nextLine, CR, LF] : [LF, CR];

/** Puts each record on a line, in the encoding that it has. A byte within it that would end a line becomes a space. */
export async function* asLines(records: Records, isEbcdic: boolean): AsyncGenerator<Buffer> {
  const lineEnds = lineEndsOf(isEbcdic);
  for await (const some of records) {
    const bytes = Buffer.allocUnsafe(some.reduce((sum, record) => sum + record.length + 1, 0)).fill(spaceOf(isEbcdic));
    some.reduce((at, record) => at + record.copy(bytes, at) + 1, 0);
    for (const byte of lineEnds)
      for (let at = -1; (at = bytes.indexOf(byte, at + 1)) >= 0;) bytes[at] = spaceOf(isEbcdic);
    let end = -1;
    for (const record of some) bytes[(end += record.length + 1)] = lineEnds[0]!;
    yield bytes;
  }
}

function describeLeftover(length: number, leftover: number, firstAstray: number | null): string {
  const place =
    firstAstray === null ? '' : ` Record ${formatCount(firstAstray)} is the first that does not start where it should.`;
  return `The file has no line breaks, and its length is not a multiple of ${formatCount(length)}, the length of a record: ${countOf(leftover, 'byte is', 'bytes are')} left over.${place} A character was added or lost, or the file was cut short. Correct it and send it again.`;
}

/** Cuts a file whose records simply follow one another. A footer may be shorter than the others. */
export async function* cutRecords(chunks: Chunks, cutting: Cutting, onDamage: DamageListener): Records {
  const { length, endOf, isFooter, isDetail } = cutting;
  let pending = Buffer.alloc(0);
  const seen = { records: 0, footer: false, leftover: 0, firstAstray: null as number | null };
  const take = (reserve: number): Buffer[] => {
    const records = [];
    let start = 0;
    while (pending.length - start > reserve) {
      const record = pending.subarray(start, (start = endOf(pending, start, seen.records === 0)));
      if (seen.records++ > 0 && record.length < length && END_OF_FILE.test(record.toString('latin1'))) break;
      records.push(record);
      if (seen.records === 1 || (seen.footer ||= isFooter(record))) continue;
      if (!isDetail(record)) seen.firstAstray ??= seen.records;
      if (record.length < length) seen.leftover = record.length;
    }
    pending = pending.subarray(start);
    return records;
  };
  for await (const chunk of chunks) {
    pending = Buffer.concat([pending, chunk]);
    yield take(Math.max(length, FILE_LIMITS.ownLayoutLength) * LONGEST_CHARACTER);
  }
  yield take(0);
  if (seen.leftover > 0 && !seen.footer) onDamage(describeLeftover(length, seen.leftover, seen.firstAstray));
}
