import { isAscii } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { inPiecesOf, peek, startsWith, type Chunks } from './chunks';
import { CODE_PAGES } from './code-pages';
import type { Traits } from './traits';

const HEAD = 512;
const PIECE = 1 << 18;
const UTF8_MARK = '\xef\xbb\xbf';
const NEXT_LINE = 0x85;
// These read bytes as Latin-1. Without a mark, UTF-16 shows in the zero byte beside each letter of the header.
const UTF16: [start: RegExp, encoding: 'utf-16le' | 'utf-16be'][] = [
  [/^\xff\xfe|^(\s\0)*([^\0]\0){4}/, 'utf-16le'],
  [/^\xfe\xff|^(\0\s)*(\0[^\0]){4}/, 'utf-16be'],
];
// The space, digits, letters and common separators of EBCDIC.
const EBCDIC_TEXT = /[@KMNO\\`akz\x81-\x89\x91-\x99\xa2-\xa9\xc1-\xc9\xd1-\xd9\xe2-\xe9\xf0-\xf9]/g;
const EBCDIC_SHARE = 0.7;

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

/** Zero bytes are filler, or the lengths and packed numbers of a mainframe's records, and tell nothing. */
function isEbcdic(head: Buffer): boolean {
  const text = head.toString('latin1').replaceAll('\0', '');
  const isUtf8 = !new StringDecoder().write(head).includes('\ufffd');
  return !isUtf8 && (text.match(EBCDIC_TEXT)?.length ?? 0) > EBCDIC_SHARE * text.length;
}

/** What a file's first bytes show. Windows-1252 may not show until the last line, and counts as UTF-8 here. */
export function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'ebcdic' {
  const head = bytes.subarray(0, HEAD);
  const text = head.toString('latin1');
  return UTF16.find(([start]) => start.test(text))?.[1] ?? (isEbcdic(head) ? 'ebcdic' : 'utf-8');
}

/** Turns UTF-16 and EBCDIC into UTF-8, and drops a byte-order mark. Windows-1252 passes through. */
export async function toUtf8(source: Chunks, traits: Traits): Promise<Chunks> {
  const { head, chunks } = await peek(source, HEAD);
  if (startsWith(head, UTF8_MARK)) {
    traits.add('mark');
    return skip(UTF8_MARK.length, chunks);
  }
  const encoding = encodingOf(head);
  if (encoding === 'utf-8') return chunks;
  if (encoding === 'ebcdic') return fromEbcdic(chunks, traits);
  traits.add('utf16');
  return fromUtf16(chunks, encoding);
}
