import { formatCount } from '@cler/fehb';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { ByteReader } from './byte-reader';
import { inPiecesOf, peek, startsWith, type Chunks } from './chunks';
import { isWorkbook } from './other-formats';
import type { Traits } from './traits';
import { Damaged, isZlibError, Unreadable } from './unreadable';
import { contentOf, readEntry, readSignature, SIGNATURES } from './zip-entry';

const MIB = 2 ** 20;

const UNPACK_LIMITS = {
  /** What a gzip or zip file may unpack to. The largest real file is under 1 GiB. */
  unpackedBytes: 4096 * MIB,
  /** Real files shrink about tenfold, so a file that unpacks further than this holds no real records… */
  packingRatio: 200,
  /** …unless it is small. */
  unpackedBytesAtAnyRatio: 128 * MIB,
} as const;

const HEAD = 64;
const PACKED_PIECE = 1 << 15;
/** Folders, and what macOS, Windows and Excel leave in them. */
const NO_FILE = /[/\\]$|(^|[/\\])(__MACOSX[/\\]|~\$|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/;

async function* gunzip(chunks: Chunks): AsyncGenerator<Buffer> {
  const packed = Readable.from(chunks);
  try {
    // A failure reaches the reader of the last stream, so the callback has nothing to add.
    yield* pipeline(packed, createGunzip({ chunkSize: 1 << 18 }), () => undefined) as Chunks;
  } catch (error) {
    throw isZlibError(error) ? new Damaged('gzip') : error;
  }
}

async function* unzip(chunks: Chunks, passOver: (bytes: number) => void): AsyncGenerator<Buffer> {
  const reader = new ByteReader(chunks);
  try {
    let files = 0;
    let signature: string;
    while ((signature = await readSignature(reader)) === SIGNATURES.entry) {
      const entry = await readEntry(reader);
      if (NO_FILE.test(entry.name)) for await (const piece of contentOf(reader, entry)) passOver(piece.length);
      else if (++files === 1) yield* contentOf(reader, entry);
      else throw new Unreadable('The zip file holds more than one file. Send each by itself.');
    }
    if (signature !== SIGNATURES.listing) throw new Damaged();
    await reader.skipTo(Infinity);
  } finally {
    await reader.close();
  }
}

function checkLimits(bytesIn: number, bytesOut: number): void {
  const { unpackedBytes, unpackedBytesAtAnyRatio, packingRatio } = UNPACK_LIMITS;
  if (bytesOut > unpackedBytes)
    throw new Unreadable(`The file unpacks to more than ${formatCount(unpackedBytes / MIB)} MiB. Send it in parts.`);
  if (bytesOut > unpackedBytesAtAnyRatio && bytesOut > bytesIn * packingRatio)
    throw new Unreadable(`The file unpacks to more than ${packingRatio} times its size. Check what was packed.`);
}

async function* withinLimits(packed: Chunks, format: 'gzip' | 'zip'): AsyncGenerator<Buffer> {
  let [bytesIn, bytesOut] = [0, 0];
  const count = (bytes: number): void => checkLimits(bytesIn, (bytesOut += bytes));
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const piece of inPiecesOf(PACKED_PIECE, packed)) {
      bytesIn += piece.length;
      yield Buffer.from(piece);
    }
  }
  for await (const chunk of format === 'gzip' ? gunzip(counted()) : unzip(counted(), count)) {
    count(chunk.length);
    yield chunk;
  }
}

/** The content of a gzip or single-file zip. Any other stream, a workbook too, is handed on as it is. */
export async function unpack(source: Chunks, traits: Traits): Promise<Chunks> {
  const { head, chunks } = await peek(source, HEAD);
  const format = startsWith(head, '\x1f\x8b') ? 'gzip' : startsWith(head, SIGNATURES.entry) ? 'zip' : null;
  if (!format || isWorkbook(head)) return chunks;
  traits.add(format);
  return withinLimits(chunks, format);
}
