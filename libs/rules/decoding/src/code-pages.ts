export type CodePage = 'windows-1252' | 'ebcdic-037' | 'ebcdic-1047';

// EBCDIC 037 holds the characters of Latin-1 in another order: these are their codes, 32 bytes to a line.
const EBCDIC_037 = Buffer.from(
  [
    '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f',
    '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a',
    '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac',
    '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22',
    'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4',
    'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7',
    '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff',
    '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
  ].join(''),
  'hex',
);
const WHERE_1047_DIFFERS: Record<number, string> = { 0x5f: '^', 0xad: '[', 0xb0: '¬', 0xba: 'Ý', 0xbb: '¨', 0xbd: ']' };
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** For each byte, the UTF-16 code of its character. Every byte gives exactly one, so positions never shift. */
export const CODE_PAGES: Record<CodePage, Uint16Array> = {
  'windows-1252': Uint16Array.from(
    { length: 256 },
    (_, byte) => WINDOWS_1252_FROM_0X80[byte - 0x80]?.charCodeAt(0) ?? byte,
  ),
  'ebcdic-037': Uint16Array.from(EBCDIC_037),
  'ebcdic-1047': Uint16Array.from(EBCDIC_037, (code, byte) => WHERE_1047_DIFFERS[byte]?.charCodeAt(0) ?? code),
};

export function decodeCodePage(bytes: Uint8Array, codePage: CodePage): string {
  const table = CODE_PAGES[codePage];
  const codes = new Uint16Array(bytes).map((byte) => table[byte] ?? 0);
  return Buffer.from(codes.buffer).toString('utf16le');
}
