import { isAscii, isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import type { Chunks } from './chunks';
import { decodeCodePage } from './code-pages';
import type { Traits } from './traits';
import { encodingOf, toUtf8 } from './transcode';

const PIECE = 1 << 16;

/** A stray byte must spoil only its own place, not turn every other accent into two wrong letters. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  // The decoder holds back a character that the end of the piece cuts in two.
  const text = new StringDecoder().write(bytes);
  let lead = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) lead += code === 0xfffd ? -1 : 1;
  }
  return lead > 0;
}

/** Pieces of one size, so that how a file arrives has no bearing on how it is read. */
async function* evenPieces(chunks: Chunks): AsyncGenerator<Buffer> {
  const piece = Buffer.allocUnsafe(PIECE);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const copied = chunk.copy(piece, filled, at);
      at += copied;
      filled = (filled + copied) % PIECE;
      if (filled === 0) yield piece;
    }
  }
  if (filled > 0) yield piece.subarray(0, filled);
}

/** A file's text in pieces. Its first characters beyond ASCII tell UTF-8 from Windows-1252. */
export async function* textOf(source: Chunks, traits: Traits): AsyncGenerator<string> {
  const chunks = await toUtf8(source, traits);
  const utf8 = new StringDecoder();
  let decode: ((bytes: Buffer) => string) | undefined;
  const decoderFor = (bytes: Buffer): ((bytes: Buffer) => string) => {
    if (isMostlyUtf8(bytes)) return (each) => utf8.write(each);
    traits.add('windows1252');
    return (each) => decodeCodePage(each, 'windows-1252');
  };
  // The first accent may be a piece's last byte, so the decision waits for the piece after it.
  let held: Buffer | undefined;
  for await (const piece of evenPieces(chunks)) {
    if (decode) yield decode(piece);
    else if (held) {
      const both = Buffer.concat([held, piece]);
      decode = decoderFor(both);
      yield decode(both);
    } else if (isAscii(piece)) yield piece.toString('latin1');
    else held = Buffer.from(piece);
  }
  yield (held && !decode ? decoderFor(held)(held) : '') + utf8.end();
}

/** Decodes a small file, or the start of a large one, at once and without its byte-order mark. */
export function decodeText(bytes: Buffer): { text: string } {
  const encoding = encodingOf(bytes);
  if (encoding === 'ebcdic') return { text: decodeCodePage(bytes, 'ebcdic-037') };
  if (encoding === 'utf-8' && !isMostlyUtf8(bytes)) return { text: decodeCodePage(bytes, 'windows-1252') };
  return { text: new TextDecoder(encoding).decode(bytes).replace(/^\ufeff+/, '') };
}
