import { isUtf8 } from 'node:buffer';
import { decodeCodePage, type CodePage } from './code-pages';

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | CodePage;

const SAMPLE_BYTES = 4096;

function shareOf(sample: Buffer, counts: (byte: number, at: number) => boolean): number {
  return sample.filter(counts).length / sample.length;
}

/** A stray byte must spoil only its own cell, not turn every other accent into two wrong letters. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString('utf8');
  let lead = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) lead += code === 0xfffd ? -1 : 1;
  }
  return lead > 0;
}

function encodingOf(bytes: Buffer): TextEncoding {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const mark = sample.toString('hex', 0, 2);
  if (mark === 'fffe' || shareOf(sample, (byte, at) => byte === 0 && at % 2 === 1) > 0.4) return 'utf-16le';
  if (mark === 'feff' || shareOf(sample, (byte, at) => byte === 0 && at % 2 === 0) > 0.4) return 'utf-16be';
  if (isUtf8(bytes) || isMostlyUtf8(bytes)) return 'utf-8';
  // EBCDIC has its letters and digits above 0x80, and control characters where ASCII has its space, comma and digits.
  const isEbcdic =
    shareOf(sample, (byte) => byte > 0x80) > 0.1 &&
    shareOf(sample, (byte) => byte === 0x20 || (byte >= 0x2c && byte <= 0x39)) < 0.01;
  // The two EBCDIC pages differ in brackets and a few signs, none of which a table's values hold.
  return isEbcdic ? 'ebcdic-037' : 'windows-1252';
}

function decodeAs(bytes: Buffer, encoding: TextEncoding): string {
  if (encoding === 'utf-8') return bytes.toString('utf8');
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding !== 'utf-16be') return decodeCodePage(bytes, encoding);
  return Buffer.from(bytes.subarray(0, bytes.length & ~1))
    .swap16()
    .toString('utf16le');
}

/** Decodes a whole text file, without its byte-order mark. It is UTF-8 unless the bytes show another encoding. */
export function decodeText(bytes: Buffer): { text: string; encoding: TextEncoding } {
  const unmarked = bytes.toString('hex', 0, 3) === 'efbbbf' ? bytes.subarray(3) : bytes;
  const encoding = encodingOf(unmarked);
  return { text: decodeAs(unmarked, encoding).replace(/^\ufeff+/, ''), encoding };
}
