import { decodeText, encodingOf, peek, toUtf8, type Chunks } from '@cler/decoding';
import { type LayoutTable, type Side } from '@cler/fehb';
import { isAscii, isUtf8 } from 'node:buffer';
import { DESCRIPTOR_HEAD, describedRecords, descriptorWordsOf } from './descriptor-words';
import { endOf, type Layout } from './layout';
import { controlTableOf } from './own-controls';
import { layoutOf, markOf } from './own-layout';
import { refusingOtherFormats } from './other-formats';
import { encoded, hasPackedDecimals, spellOut } from './packed-decimals';
import { bestReading, isWellFormed } from './readings';
import {
  asLines,
  cutRecords,
  isMostlyEbcdic,
  lineEndsOf,
  LONGEST_CHARACTER,
  type Cutting,
  type DamageListener,
  type Records,
} from './records';
import type { Traits } from './traits';
import { replaceEnding } from './unbroken';

// These read bytes as Latin-1.
const LINE_BREAK = /[\r\n][^\r\n\cZ\0]/;
const OTHER_ENDING = /^[ -~\0]+(\xc2\x85|\xe2\x80[\xa8\xa9]|[^ -~\0\t\n\r\x80-\xff])/;
// eslint-disable-next-line no-control-regex -- they are what it looks for
const BINARY = /[\x01-\x08\x0c\x0e-\x14\x16-\x19\x1c]/g;

function headerLengthOf(table: LayoutTable): number {
  const places = Object.values(controlTableOf(table, 'header')?.fields ?? {});
  return table.header === null ? table.length : Math.max(markOf(table, 'header').length, ...places.map(endOf));
}

function marksOf(table: LayoutTable, isEbcdic: boolean): Pick<Cutting, 'isFooter' | 'isDetail'> {
  const begins = (kind: 'footer' | 'detail'): Cutting['isFooter'] => {
    const marks = [markOf(table, kind), markOf(table, kind).toLowerCase()].map((mark) => encoded(mark, isEbcdic));
    return (record) => marks.some((mark) => mark.every((byte, at) => record[at] === byte));
  };
  return { isFooter: table.footer === null ? () => false : begins('footer'), isDetail: begins('detail') };
}

/** Records that hold more than text are all of one length, and may each be followed by a line ending. */
async function* recordsOfOneLength(
  head: Buffer,
  chunks: Chunks,
  table: LayoutTable,
  onDamage: DamageListener,
): Records {
  const isEbcdic = isMostlyEbcdic(head);
  const { length } = table;
  const endsLine = (at: number): boolean => lineEndsOf(isEbcdic).includes(head[at] ?? 0);
  const repeats = (ending: number): boolean => {
    for (let at = length; at + ending <= head.length; at += length + ending)
      if (!endsLine(at) || !endsLine(at + ending - 1)) return false;
    return head.length >= length + ending;
  };
  const stride = length + ([2, 1].find(repeats) ?? 0);
  const cutting: Cutting = {
    ...marksOf(table, isEbcdic),
    length,
    endOf: (bytes, start) => Math.min(start + stride, bytes.length),
  };
  for await (const some of cutRecords(chunks, cutting, onDamage))
    yield some.map((record) => record.subarray(0, length));
}

/** A record with accents is longer in bytes if it was padded by characters. The alignment of its fields shows which. */
function endOfText(bytes: Buffer, start: number, layout: Layout, traits: Traits): number {
  const byBytes = Math.min(start + layout.length, bytes.length);
  if (isAscii(bytes.subarray(start, byBytes))) return byBytes;
  const ahead = Array.from(bytes.toString('utf8', start, start + layout.length * LONGEST_CHARACTER));
  const record = bytes.subarray(start, start + Buffer.byteLength(ahead.slice(0, layout.length).join('')));
  const isByCharacters = isUtf8(record) && !bestReading(record, layout, traits).traits.includes('paddedByBytes');
  return isByCharacters ? start + record.length : byBytes;
}

function textCuttingOf(head: string, table: LayoutTable, side: Side, traits: Traits): Cutting {
  const layout = layoutOf(side, table);
  const fieldsAligned = (at: number): number =>
    layout.fields.filter(({ kind, start, length }) => {
      const text = head.slice(at + start - 1, at + start - 1 + length);
      return text.trim() !== '' && isWellFormed(kind, text);
    }).length;
  // The header is padded to the length of a detail, or ends with its last field.
  const unpadded = headerLengthOf(table);
  const padded = Math.max(unpadded, table.length);
  const headerLength = fieldsAligned(unpadded) > fieldsAligned(padded) && head[unpadded] !== ' ' ? unpadded : padded;
  return {
    ...marksOf(table, false),
    length: table.length,
    endOf: (bytes, start, isFirst) =>
      isFirst && table.header !== null
        ? Math.min(start + headerLength, bytes.length)
        : endOfText(bytes, start, layout, traits),
  };
}

/** Packed numbers that the layout does not read still keep a file from being cut at what look like line endings. */
function holdsBinaryFields(head: Buffer, { length }: LayoutTable): boolean {
  if (encodingOf(head).startsWith('utf-16')) return false;
  const found = head.toString('latin1').match(BINARY)?.length ?? 0;
  return found > 1 && found >= head.length / length / 2;
}

/** The text of a file in a submitter's own layout, a record on each line, with its packed decimals spelled out. */
export async function ownLines(
  unpacked: Chunks,
  { table, side }: { table: LayoutTable; side: Side },
  traits: Traits,
  onDamage: DamageListener,
): Promise<Chunks> {
  const { head, chunks } = await peek(await refusingOtherFormats(unpacked), DESCRIPTOR_HEAD);
  const words = descriptorWordsOf(head);
  const isPacked = hasPackedDecimals(table);
  if (words || isPacked || holdsBinaryFields(head, table)) {
    const isEbcdic = isMostlyEbcdic(head);
    const records = words
      ? describedRecords(chunks, words, onDamage)
      : recordsOfOneLength(head, chunks, table, onDamage);
    traits.add(words === 'block' ? 'blockDescriptors' : words ? 'recordDescriptors' : 'oneLength');
    if (isPacked) traits.add('packed');
    return toUtf8(asLines(isPacked ? spellOut(records, table, isEbcdic) : records, isEbcdic), traits);
  }

  const text = await peek(await toUtf8(chunks, traits), DESCRIPTOR_HEAD);
  const start = text.head.toString('latin1');
  const isOneLine = /[\r\n]/.test(start) && start.trimEnd().length < table.length + headerLengthOf(table) / 2;
  if (LINE_BREAK.test(start) || isOneLine) return text.chunks;
  const ending = OTHER_ENDING.exec(start)?.[1];
  traits.add(ending ? 'otherEnding' : 'unbroken');
  if (ending) return replaceEnding(text.chunks, ending);
  return asLines(
    cutRecords(text.chunks, textCuttingOf(decodeText(text.head).text, table, side, traits), onDamage),
    false,
  );
}
