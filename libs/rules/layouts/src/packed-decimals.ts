import { CODE_PAGES } from '@cler/decoding';
import type { ControlTable, FieldPlace, LayoutTable } from '@cler/fehb';
import { endOf } from './layout';
import { isPacked, markOf, type RecordKind } from './own-layout';
import { spaceOf, type Records } from './records';

// A packed decimal is no text: decoding would change its bytes, and some of them would end a line. So it is first
// spelled out as digits after the end of its record, and the record is then read by a layout that has it there.

const KINDS: RecordKind[] = ['detail', 'header', 'footer'];
const PACKED = /^(\d+)([a-f])$/;
const NEGATIVE_SIGNS = 'bd';
const TO_EBCDIC = Uint8Array.from({ length: 128 }, (_, code) => CODE_PAGES['ebcdic-037'].indexOf(code));

interface Move {
  kind: RecordKind;
  name: string;
  from: FieldPlace;
  to: FieldPlace;
}

const recordOf = (table: LayoutTable, kind: RecordKind): ControlTable | null | undefined =>
  kind === 'detail' ? table : table[kind];
const placesOf = (table: LayoutTable): FieldPlace[] =>
  KINDS.flatMap((kind) => Object.values(recordOf(table, kind)?.fields ?? {}));

/** Where the longest of the three kinds of record ends. */
const endOfRecords = (table: LayoutTable): number => Math.max(table.length, ...placesOf(table).map(endOf));

function movesOf(table: LayoutTable): Move[] {
  let next = endOfRecords(table) + 1;
  return KINDS.flatMap((kind) =>
    Object.entries(recordOf(table, kind)?.fields ?? {})
      .filter(([, place]) => isPacked(place))
      .map(([name, from]) => {
        const to = { start: next, length: 2 * from.length };
        next += to.length;
        return { kind, name, from, to };
      }),
  );
}

export function hasPackedDecimals(table: LayoutTable): boolean {
  return placesOf(table).some(isPacked);
}

/** The layout of the records that `spellOut` gives. */
export function spelledOutLayout(table: LayoutTable): LayoutTable {
  const spelled = structuredClone(table);
  for (const { kind, name, to } of movesOf(table)) {
    recordOf(spelled, kind)!.fields[name] = to;
    spelled.length = endOf(to);
  }
  return spelled;
}

/** Two digits a byte, and the sign in the last half. A field of spaces or zero bytes is blank. */
function digitsOf(packed: Buffer, space: number): string {
  if (packed.every((byte) => byte === space || byte === 0)) return '';
  const [, digits, sign = ''] = PACKED.exec(packed.toString('hex')) ?? [];
  return digits ? (NEGATIVE_SIGNS.includes(sign) ? '-' : '0') + digits : '?';
}

export function encoded(ascii: string, isEbcdic: boolean): Buffer {
  const bytes = Buffer.from(ascii, 'latin1');
  if (isEbcdic) for (let at = 0; at < bytes.length; at++) bytes[at] = TO_EBCDIC[bytes[at]!]!;
  return bytes;
}

export async function* spellOut(records: Records, table: LayoutTable, isEbcdic: boolean): Records {
  const [moves, space, end] = [movesOf(table), spaceOf(isEbcdic), endOfRecords(table)];
  const { length } = spelledOutLayout(table);
  const footerMark = encoded(markOf(table, 'footer'), isEbcdic);
  let isHeader = table.header !== null;
  const spelled = (record: Buffer): Buffer => {
    if (record.every((byte) => byte === space || byte === 0)) return record;
    // A detail may happen to start like the footer, so such a record is spelled out as both.
    const mayBeFooter = table.footer !== null && footerMark.equals(record.subarray(0, footerMark.length));
    const kinds = isHeader ? ['header'] : mayBeFooter ? ['detail', 'footer'] : ['detail'];
    isHeader = false;
    const line = Buffer.allocUnsafe(length + Math.max(record.length - end, 0)).fill(space);
    record.copy(line, 0, 0, end);
    if (record.length > end) record.copy(line, length, end);
    for (const { kind, from, to } of moves) {
      if (!kinds.includes(kind)) continue;
      encoded(digitsOf(record.subarray(from.start - 1, endOf(from)), space), isEbcdic).copy(line, to.start - 1);
      if (kinds.length === 1) line.fill(space, from.start - 1, endOf(from));
    }
    return line;
  };
  for await (const some of records) yield some.map(spelled);
}
