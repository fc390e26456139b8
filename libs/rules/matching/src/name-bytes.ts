import { foldName, SUFFIXES } from './names';

/** For each byte, its letter in upper case, or 0 where it is no ASCII letter. */
export const LETTERS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[a-z]/i.test(character) ? character.toUpperCase().charCodeAt(0) : 0;
});

const PACKED_SUFFIXES = SUFFIXES.map((word) => Buffer.from(word).reduce((packed, byte) => (packed << 8) | byte, 0));

/** `packed` holds a word's last four letters, a byte each. */
export function isSuffix(packed: number): boolean {
  return packed > 0 && packed < 1 << 24 && PACKED_SUFFIXES.includes(packed);
}

/**
 * `foldName` from UTF-8 bytes to UTF-8 bytes, written to `out` from `at`. Returns where they end. What is written is
 * never longer than three times what is read.
 */
export function foldNameBytes(bytes: Buffer, start: number, end: number, out: Buffer, at: number): number {
  while (end > start && bytes[end - 1] === 0x20) end--;
  let next = at;
  let wordStart = at;
  let word = 0;
  for (let from = start; from <= end; from++) {
    const byte = from < end ? bytes[from]! : 0;
    if (byte >= 0x80) return at + out.write(foldName(bytes.toString('utf8', start, end)), at, 3 * (end - start));
    const letter = LETTERS[byte]!;
    if (letter !== 0) {
      out[next++] = letter;
      word = (word << 8) | letter;
    } else {
      if (isSuffix(word)) next = wordStart;
      wordStart = next;
      word = 0;
    }
  }
  return next;
}
