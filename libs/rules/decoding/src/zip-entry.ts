// One file inside a zip file, as PKWARE's APPNOTE lays it out.
import { crc32 } from 'node:zlib';
import type { ByteReader } from './byte-reader';
import type { Chunks } from './chunks';
import { inflate } from './inflate';
import { inflate64 } from './inflate64';
import { Damaged, Unreadable } from './unreadable';

export const SIGNATURES = {
  entry: 'PK\x03\x04',
  descriptor: 'PK\x07\x08',
  listing: 'PK\x01\x02',
  end: 'PK\x05\x06',
  end64: 'PK\x06\x06',
};

const METHODS = { stored: 0, deflate: 8, deflate64: 9 };
const FLAGS = { encrypted: 1, hasDescriptor: 8 };
/** The fields of an entry's header, counted from the end of its signature. */
const HEADER = { flags: 2, method: 4, checksum: 10, packedSize: 14, size: 18, name: 22, extra: 24, length: 26 };
const ZIP64_EXTRA = 1;
const SEE_ZIP64 = 0xffffffff;
const STORED_PIECE = 1 << 18;
/** A descriptor's signature, checksum and packed size. */
const DESCRIPTOR_START = 12;

export interface ZipEntry {
  name: string;
  method: number;
  /** The checksum and the sizes then follow the content, and may be zero here. */
  hasDescriptor: boolean;
  checksum: number;
  packedSize: number;
}

/** Replaces each figure that was too large for its field by the one in the zip64 extra field. */
export function widened(figures: number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_EXTRA) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return figures.map((figure) =>
    figure === SEE_ZIP64 && (at += 8) + 8 <= extra.length ? Number(extra.readBigUInt64LE(at)) : figure,
  );
}

export async function readSignature(reader: ByteReader): Promise<string> {
  return (await reader.exactly(4)).toString('latin1');
}

/** Reads the header that follows an entry's signature. */
export async function readEntry(reader: ByteReader): Promise<ZipEntry> {
  const header = await reader.exactly(HEADER.length);
  const name = (await reader.exactly(header.readUInt16LE(HEADER.name))).toString();
  const extra = await reader.exactly(header.readUInt16LE(HEADER.extra));
  const flags = header.readUInt16LE(HEADER.flags);
  if (flags & FLAGS.encrypted)
    throw new Unreadable('The zip file is encrypted with a password. Pack it without one: the connection protects it.');
  const [, packedSize] = widened([header.readUInt32LE(HEADER.size), header.readUInt32LE(HEADER.packedSize)], extra);
  return {
    name,
    method: header.readUInt16LE(HEADER.method),
    hasDescriptor: (flags & FLAGS.hasDescriptor) !== 0,
    checksum: header.readUInt32LE(HEADER.checksum),
    packedSize: packedSize!,
  };
}

/** Stored content of unknown size may hold a descriptor's signature, but hardly one with its own size after it. */
async function* untilDescriptor(reader: ByteReader): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  let size = 0;
  for await (const piece of reader.pieces(Infinity, STORED_PIECE)) {
    const bytes = Buffer.concat([held, piece]);
    const searched = Math.max(bytes.length - DESCRIPTOR_START + 1, 0);
    for (let at = -1; (at = bytes.indexOf(SIGNATURES.descriptor, at + 1)) >= 0 && at < searched;) {
      if (bytes.readUInt32LE(at + DESCRIPTOR_START - 4) !== (size + at) % 2 ** 32) continue;
      reader.giveBack(bytes.subarray(at));
      yield bytes.subarray(0, at);
      return;
    }
    held = bytes.subarray(searched);
    size += searched;
    yield bytes.subarray(0, searched);
  }
}

function unpacked(reader: ByteReader, { method, hasDescriptor, packedSize }: ZipEntry): Chunks {
  if (method === METHODS.deflate) return inflate(reader);
  if (method === METHODS.deflate64) return inflate64(reader);
  if (method === METHODS.stored)
    return hasDescriptor && packedSize === 0 ? untilDescriptor(reader) : reader.pieces(packedSize, STORED_PIECE);
  throw new Unreadable(
    'The zip file is packed by a method that CLER does not read, such as BZip2 or LZMA. Pack it with Deflate, or with gzip.',
  );
}

/** Gives the checksum. The signature is optional, and only what follows shows whether the two sizes have 4 or 8 bytes. */
async function readDescriptor(reader: ByteReader): Promise<number> {
  const first = await reader.exactly(4);
  const checksum = first.toString('latin1') === SIGNATURES.descriptor ? await reader.exactly(4) : first;
  const next = (await reader.exactly(12)).subarray(8);
  if ([SIGNATURES.entry, SIGNATURES.listing].includes(next.toString('latin1'))) reader.giveBack(next);
  else await reader.exactly(4);
  return checksum.readUInt32LE();
}

/** The content that follows an entry's header. It fails at its end if one bit has changed: that could be an SSN's. */
export async function* contentOf(reader: ByteReader, entry: ZipEntry): AsyncGenerator<Buffer> {
  let checksum = 0;
  for await (const piece of unpacked(reader, entry)) {
    if (piece.length === 0) continue;
    checksum = crc32(piece, checksum);
    yield piece;
  }
  if (checksum !== (entry.hasDescriptor ? await readDescriptor(reader) : entry.checksum)) throw new Damaged();
}
