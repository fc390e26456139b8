import { Zip, ZipDeflate, ZipPassThrough, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { Damaged, inPiecesOf, otherFormatOf, textOf, unpack, ZipArchive } from '.';

const TEXT = Buffer.from('ssn,name\n321549876,Lee\n'.repeat(500));
// Written by 7-Zip. It repeats text from 50,000 bytes back, which only Deflate64 can.
const DEFLATE64 = readFileSync(join(__dirname, 'deflate64.fixture.zip'));

const stream = (bytes: Uint8Array, size = 97) => inPiecesOf(size, Readable.from(Buffer.from(bytes)));
const unpacked = async (bytes: Uint8Array) => buffer(await unpack(stream(bytes), new Set()));

/** As a program writes a zip that does not know the sizes beforehand. */
function withDescriptors(content: Buffer, Entry: typeof ZipDeflate | typeof ZipPassThrough) {
  const pieces: Uint8Array[] = [];
  const zip = new Zip((_, piece) => pieces.push(piece));
  const entry = new Entry('file');
  zip.add(entry);
  entry.push(content, true);
  zip.end();
  return Buffer.concat(pieces);
}

const bytesOf = (...fields: (string | Buffer | [size: 2 | 4 | 8, value: number])[]) =>
  Buffer.concat(
    fields.map((field) => {
      if (!Array.isArray(field)) return Buffer.from(field);
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(field[1]));
      return bytes.subarray(0, field[0]);
    }),
  );

function zip64(content: Buffer) {
  const packed = deflateRawSync(content);
  const wide = bytesOf([4, 0xffffffff]);
  const sizes = bytesOf([8, content.length], [8, packed.length]);
  const shared = bytesOf([2, 45], [2, 8], [2, 8], [4, 0], [4, crc32(content)], wide, wide, [2, 1]);
  const descriptor = bytesOf('PK\x07\x08', [4, crc32(content)], [8, packed.length], [8, content.length]);
  const entry = bytesOf('PK\x03\x04', shared, [2, 20], 'a', [2, 1], [2, 16], sizes, packed, descriptor);
  const extra = bytesOf([2, 1], [2, 24], sizes, [8, 0]);
  const listing = bytesOf('PK\x01\x02', [2, 45], shared, [2, 28], Buffer.alloc(10), wide, 'a', extra);
  const end64 = bytesOf('PK\x06\x06', [8, 44], Buffer.alloc(28), [8, listing.length], [8, entry.length]);
  return bytesOf(entry, listing, end64, 'PK\x05\x06', Buffer.alloc(8), wide, wide, [2, 0]);
}

const withByte = (zip: Uint8Array, at: number, value: number) => Buffer.from(zip).fill(value, at, at + 1);

describe('unpacking', () => {
  const ZIP_LIKE = Buffer.concat([TEXT, withDescriptors(TEXT, ZipDeflate), TEXT]);

  it.each<[string, Uint8Array, Buffer]>([
    ['sizes after packed content', withDescriptors(TEXT, ZipDeflate), TEXT],
    ['sizes after stored content that holds zip signatures', withDescriptors(ZIP_LIKE, ZipPassThrough), ZIP_LIKE],
    ['zip64', zip64(TEXT), TEXT],
  ])('reads a zip with %s, forward and by its directory', async (_, zip, content) => {
    expect(await unpacked(zip)).toEqual(content);
    const archive = await ZipArchive.open(() => stream(zip));
    expect(await buffer(archive.read(archive.listings[0]))).toEqual(content);
  });

  it('reads Deflate64', async () => {
    const far = Array.from({ length: 40 }, (_, at) => `line ${at * at * 7919}`).join('\n');
    expect((await unpacked(DEFLATE64)).toString()).toBe(far + ' '.repeat(50_000) + far + 'x'.repeat(400_000));
  });

  it('calls a Deflate64 zip damaged wherever it is cut', async () => {
    for (let at = 40; at < DEFLATE64.indexOf('PK\x01\x02') - 1; at += 29) {
      await expect(unpacked(DEFLATE64.subarray(0, at))).rejects.toThrow(Damaged);
    }
  });

  it('gives no other content for a Deflate64 zip with a changed byte', async () => {
    const checksum = crc32(await unpacked(DEFLATE64));
    for (let at = 40; at < DEFLATE64.length; at += 29) {
      const outcome = await unpacked(withByte(DEFLATE64, at, ~DEFLATE64[at])).then(crc32, (error) => error.constructor);
      expect([checksum, Damaged]).toContain(outcome);
    }
  });

  it.each([
    ['encrypted with a password', withByte(zipSync({ a: TEXT }), 6, 1)],
    ['a method that CLER does not read', withByte(zipSync({ a: TEXT }), 8, 12)],
  ])('does not call damaged a zip that is %s', async (cause, zip) => {
    await expect(unpacked(zip)).rejects.toThrow(cause);
  });

  it('hands a workbook on whole, also from inside a gzip', async () => {
    const workbook = Buffer.from(zipSync({ 'xl/workbook.xml': TEXT, 'xl/styles.xml': TEXT }));
    expect([await unpacked(workbook), await unpacked(gzipSync(workbook))]).toEqual([workbook, workbook]);
  });

  it('reads the files of a large zip in any order, and leaves no source open', async () => {
    const zip = zipSync({ a: Buffer.from('one'), b: Buffer.from('two'), c: Buffer.alloc(5 << 20) }, { level: 0 });
    let open = 0;
    const archive = await ZipArchive.open(async function* () {
      open++;
      try {
        yield* stream(zip, 100_003);
      } finally {
        open--;
      }
    });
    const texts = [];
    for (const at of [1, 0, 1]) texts.push(String(await buffer(archive.read(archive.listings[at]))));
    await archive.close();
    expect({ texts, open }).toEqual({ texts: ['two', 'one', 'two'], open: 0 });
  });
});

it.each(['utf8', 'latin1'] as const)('tells %s by an accent at the end of the first 64 KiB', async (encoding) => {
  const text = `${'a'.repeat(65_535)}ñoz`;
  let read = '';
  for await (const piece of textOf(stream(Buffer.from(text, encoding), 5_000), new Set())) read += piece;
  expect(read).toBe(text);
});

it.each([
  ['\x8c\x0d\x04\x09\x03', 'encrypted with PGP'],
  ['\x85\x01\x0c\x03\x11', 'encrypted with PGP'],
  ['\xc1\xc0\x4c\x03\x11', 'encrypted with PGP'],
  ['-----BEGIN PGP MESSAGE-----', 'encrypted with PGP'],
  ['\xef\xbb\xbf\r\n<html xmlns:x="urn:schemas-microsoft-com:office:excel">', 'a web page (HTML)'],
  ['\xc3\xd6\xc4\xc5\x05', undefined],
])('names the format that begins %j', (head, what) => {
  expect(otherFormatOf(Buffer.from(head, 'latin1'))?.what).toBe(what);
});
