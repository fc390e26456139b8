import { formatCount } from '@cler/fehb';
import { Unzip, UnzipInflate, type UnzipFile } from 'fflate';
import { pipeline, Readable } from 'node:stream';
import { crc32, createGunzip } from 'node:zlib';
import { inPiecesOf, peek, startsWith, type Chunks } from './chunks';
import { isWorkbook } from './other-formats';
import type { Traits } from './traits';
import { Unreadable } from './unreadable';

const MIB = 2 ** 20;

export const UNPACK_LIMITS = {
  /** What a gzip or zip file may unpack to. The largest real file is under 1 GiB. */
  unpackedBytes: 4096 * MIB,
  /** Real files shrink about tenfold, so a file that unpacks further than this holds no real records… */
  packingRatio: 200,
  /** …unless it is small. */
  unpackedBytesAtAnyRatio: 128 * MIB,
} as const;

const ZIP_ENTRY = 'PK\x03\x04';
const ZIP_LISTING = 'PK\x01\x02';
/** Where a file's listing in the zip's directory has its checksum, and where that ends. */
const [CHECKSUM, CHECKSUM_END] = [16, 20];
// Deflate can swell a piece a thousandfold, and a zip file's piece is unpacked in one go.
const PACKED_PIECE = 8192;
const NO_FILE = /\/$|(^|\/)(__MACOSX\/|\.DS_Store$)/;

const damaged = (format: string): Unreadable =>
  new Unreadable(
    `The ${format} file is damaged, cut short or protected by a password. Pack it anew and send it again.`,
  );

async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  try {
    // A failure reaches the reader of the last stream, so the callback has nothing to add.
    yield* pipeline(Readable.from(chunks), createGunzip({ chunkSize: 1 << 18 }), () => undefined) as Chunks;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith('Z_') ? damaged('gzip') : error;
  }
}

function listsChecksum(bytes: Buffer, checksum: number): boolean {
  for (let at = -1; (at = bytes.indexOf(ZIP_LISTING, at + 1)) >= 0;)
    if (at + CHECKSUM_END <= bytes.length && bytes.readUInt32LE(at + CHECKSUM) === checksum) return true;
  return false;
}

async function* unzip(chunks: Chunks): AsyncGenerator<Buffer> {
  const unpacked: Buffer[] = [];
  const files = { begun: 0, ended: 0 };
  let checksum = 0;
  const archive = new Unzip((file: UnzipFile) => {
    const wanted = !NO_FILE.test(file.name);
    if (wanted && ++files.begun > 1)
      throw new Unreadable('The zip file holds more than one file. Send each enrollment file by itself.');
    file.ondata = (error, data, final) => {
      if (error) throw error;
      if (!wanted) return;
      unpacked.push(Buffer.from(data.buffer, data.byteOffset, data.length));
      if (data.length > 0) checksum = crc32(data, checksum);
      if (final) files.ended++;
    };
    file.start();
  });
  archive.register(UnzipInflate);
  const push = (piece: Buffer, final: boolean): Buffer[] => {
    try {
      archive.push(piece, final);
    } catch (error) {
      throw error instanceof Unreadable ? error : damaged('zip');
    }
    return unpacked.splice(0);
  };
  // fflate verifies no checksum, and does not read the directory that follows the files.
  let recent = Buffer.alloc(0);
  let isIntact = false;
  for await (const piece of chunks) {
    yield* push(piece, false);
    recent = Buffer.concat([recent.subarray(-CHECKSUM_END), piece]);
    isIntact ||= files.ended > 0 && listsChecksum(recent, checksum);
  }
  yield* push(Buffer.alloc(0), true);
  if (!isIntact) throw damaged('zip');
}

async function* withinLimits(packed: Chunks, unpacker: (chunks: Chunks) => Chunks): AsyncGenerator<Buffer> {
  const { unpackedBytes, unpackedBytesAtAnyRatio, packingRatio } = UNPACK_LIMITS;
  let [bytesIn, bytesOut] = [0, 0];
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const piece of inPiecesOf(PACKED_PIECE, packed)) {
      bytesIn += piece.length;
      yield Buffer.from(piece);
    }
  }
  for await (const chunk of unpacker(counted())) {
    bytesOut += chunk.length;
    if (bytesOut > unpackedBytes)
      throw new Unreadable(
        `The file unpacks to more than ${formatCount(unpackedBytes / 2 ** 20)} MiB. Send it in parts.`,
      );
    if (bytesOut > unpackedBytesAtAnyRatio && bytesOut > bytesIn * packingRatio)
      throw new Unreadable(`The file unpacks to more than ${packingRatio} times its size. Check what was packed.`);
    yield chunk;
  }
}

/** The content of a gzip or single-file zip; any other stream as it is. */
export async function unpack(source: Chunks, traits: Traits): Promise<Chunks> {
  const { head, chunks } = await peek(source, 64);
  const format = startsWith(head, '\x1f\x8b') ? 'gzip' : startsWith(head, ZIP_ENTRY) ? 'zip' : null;
  if (!format || isWorkbook(head)) return chunks;
  traits.add(format);
  return withinLimits(chunks, format === 'gzip' ? gunzip : unzip);
}
