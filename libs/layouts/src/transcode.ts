import { CODE_PAGES } from '@cler/tables';
import { isAscii } from 'node:buffer';
import { inPiecesOf, peek, startsWith, type Chunks } from './chunks';
import { Unreadable } from './limits';
import { otherFormatOf } from './other-formats';
import type { Traits } from './traits';

const HEAD = 512;
const PIECE = 1 << 18;
const UTF8_MARK = '\xef\xbb\xbf';
const NEXT_LINE = 0x85;
// These read bytes as Latin-1. Without a mark, UTF-16 shows in the zero byte beside each letter of the header.
const UTF16: [start: RegExp, encoding: string][] = [
  [/^\xff\xfe|^(\s\0)*([^\0]\0){4}/, 'utf-16le'],
  [/^\xfe\xff|^(\0\s)*(\0[^\0]){4}/, 'utf-16be'],
];
// H or h, or else the D and digits of a file that lacks its header.
const EBCDIC = /^[@%\r\cU]*([\xc8\x88][\xd7\xc3\x97\x83]|\xc4[\xf0-\xf9]{4})/;

const asLatin1 = (table: Uint16Array): Uint8Array =>
  Uint8Array.from(table, (code) => (code === NEXT_LINE ? 0x0a : code));
const EBCDIC_PAGES = { ebcdic037: asLatin1(CODE_PAGES['ebcdic-037']), ebcdic1047: asLatin1(CODE_PAGES['ebcdic-1047']) };

/** The pages differ in six bytes. Read as 037, these would be a stray ¨ or ¬, or a bracket that never closes. */
function shows1047(piece: Buffer): boolean {
  return piece.includes(0xbd) || piece.includes(0x5f) || (piece.includes(0xba) && !piece.includes(0xbb));
}

async function* fromEbcdic(chunks: Chunks, traits: Traits): AsyncGenerator<Buffer> {
  traits.add('ebcdic037');
  for await (const piece of inPiecesOf(PIECE, chunks)) {
    if (shows1047(piece) && traits.delete('ebcdic037')) traits.add('ebcdic1047');
    const page = traits.has('ebcdic037') ? EBCDIC_PAGES.ebcdic037 : EBCDIC_PAGES.ebcdic1047;
    const latin1 = Buffer.allocUnsafe(piece.length);
    for (let at = 0; at < piece.length; at++) latin1[at] = page[piece[at]!]!;
    yield isAscii(latin1) ? latin1 : Buffer.from(latin1.toString('latin1'));
  }
}

async function* fromUtf16(chunks: Chunks, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const piece of inPiecesOf(PIECE, chunks)) yield Buffer.from(decoder.decode(piece, { stream: true }));
}

async function* skip(count: number, chunks: Chunks): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    yield chunk.subarray(count);
    count = Math.max(count - chunk.length, 0);
  }
}

/** UTF-16 and EBCDIC show in the first bytes. Windows-1252 may not show until the last line, so it passes through. */
export async function toUtf8(source: Chunks, traits: Traits): Promise<Chunks> {
  const { head, chunks } = await peek(source, HEAD);
  const otherFormat = otherFormatOf(head);
  if (otherFormat) throw new Unreadable(otherFormat);
  if (startsWith(head, UTF8_MARK)) {
    traits.add('mark');
    return skip(UTF8_MARK.length, chunks);
  }
  const text = head.toString('latin1');
  const utf16 = UTF16.find(([start]) => start.test(text));
  if (utf16) {
    traits.add('utf16');
    return fromUtf16(chunks, utf16[1]);
  }
  return EBCDIC.test(text) ? fromEbcdic(chunks, traits) : chunks;
}
