import { Readable } from 'node:stream';
import { ByteReader } from './byte-reader';
import type { Source } from './chunks';
import { Damaged, Unreadable } from './unreadable';
import { contentOf, readEntry, readSignature, SIGNATURES, widened } from './zip-entry';

/** The end of the file is kept in memory. It holds the directory, and all of a small file. */
const TAIL_BYTES = 4 << 20;
const LISTING = { checksum: 16, packedSize: 20, size: 24, name: 28, extra: 30, comment: 32, offset: 42, length: 46 };
const END = { directory: 16, length: 22 };
const END64 = { directory: 48, length: 56 };

/** A file as the zip's directory lists it. */
export interface ZipListing {
  name: string;
  size: number;
  packedSize: number;
  checksum: number;
  offset: number;
}

interface Tail {
  bytes: Buffer;
  start: number;
}

async function tailOf(source: Source): Promise<Tail> {
  const ring = Buffer.allocUnsafe(TAIL_BYTES);
  let length = 0;
  for await (const chunk of source()) {
    for (let at = 0; at < chunk.length;) at += chunk.copy(ring, (length + at) % TAIL_BYTES, at);
    length += chunk.length;
  }
  if (length < TAIL_BYTES) return { bytes: ring.subarray(0, length), start: 0 };
  const oldest = length % TAIL_BYTES;
  return { bytes: Buffer.concat([ring.subarray(oldest), ring.subarray(0, oldest)]), start: length - TAIL_BYTES };
}

function directoryOffset(bytes: Buffer): number {
  const end = bytes.lastIndexOf(SIGNATURES.end);
  if (end < 0 || end + END.length > bytes.length) throw new Damaged();
  const offset = bytes.readUInt32LE(end + END.directory);
  if (offset !== 0xffffffff) return offset;
  const end64 = bytes.lastIndexOf(SIGNATURES.end64, end);
  if (end64 < 0 || end64 + END64.length > end) throw new Damaged();
  return Number(bytes.readBigUInt64LE(end64 + END64.directory));
}

function listingsIn({ bytes, start }: Tail): ZipListing[] {
  const listings: ZipListing[] = [];
  let at = directoryOffset(bytes) - start;
  if (at < 0) throw new Unreadable('The zip file holds too many files. Remove what is not needed.');
  while (at + LISTING.length <= bytes.length && bytes.toString('latin1', at, at + 4) === SIGNATURES.listing) {
    const listing = bytes.subarray(at);
    const nameEnd = LISTING.length + listing.readUInt16LE(LISTING.name);
    const extraEnd = nameEnd + listing.readUInt16LE(LISTING.extra);
    const [size, packedSize, offset] = widened(
      [LISTING.size, LISTING.packedSize, LISTING.offset].map((field) => listing.readUInt32LE(field)),
      listing.subarray(nameEnd, extraEnd),
    ) as [number, number, number];
    const name = listing.toString('utf8', LISTING.length, nameEnd);
    listings.push({ name, size, packedSize, offset, checksum: listing.readUInt32LE(LISTING.checksum) });
    at += extraEnd + listing.readUInt16LE(LISTING.comment);
  }
  if (![SIGNATURES.end, SIGNATURES.end64].includes(bytes.toString('latin1', at, at + 4))) throw new Damaged();
  return listings;
}

/**
 * Reads a zip's files in any order, from a source that can only be read forward, as an encrypted one can. To go back it
 * opens the source again, so the files are read fastest in their own order. Close it when done.
 */
export class ZipArchive {
  readonly listings: ZipListing[];
  private idle: ByteReader | null = null;

  private constructor(
    private readonly source: Source,
    private readonly tail: Tail,
  ) {
    this.listings = listingsIn(tail);
  }

  static async open(source: Source): Promise<ZipArchive> {
    return new ZipArchive(source, await tailOf(source));
  }

  /** Never gives more bytes than the listing says. */
  async *read({ offset, size, packedSize, checksum }: ZipListing): AsyncGenerator<Buffer> {
    const reader = await this.readerBefore(offset);
    try {
      await reader.skipTo(offset);
      if ((await readSignature(reader)) !== SIGNATURES.entry) throw new Damaged();
      const entry = { ...(await readEntry(reader)), packedSize, checksum, hasDescriptor: false };
      let left = size;
      for await (const piece of contentOf(reader, entry)) {
        if ((left -= piece.length) < 0) throw new Damaged();
        yield piece;
      }
    } finally {
      await this.close();
      this.idle = reader;
    }
  }

  async close(): Promise<void> {
    await this.idle?.close();
    this.idle = null;
  }

  private async readerBefore(offset: number): Promise<ByteReader> {
    const { idle, tail } = this;
    if (offset < tail.start && idle && idle.position <= offset) {
      this.idle = null;
      return idle;
    }
    await this.close();
    return offset < tail.start ? new ByteReader(this.source()) : new ByteReader(Readable.from(tail.bytes), tail.start);
  }
}
