import { finished } from 'node:stream/promises';
import { createInflateRaw } from 'node:zlib';
import type { ByteReader } from './byte-reader';
import { Damaged, isZlibError } from './unreadable';

// Deflate can swell a piece a thousandfold, and a piece is unpacked in one go.
const PACKED_PIECE = 1 << 15;

/** Unpacks one Deflate stream, and leaves the reader at the byte after it. */
export async function* inflate(reader: ByteReader): AsyncGenerator<Buffer> {
  const unpacked: Buffer[] = [];
  const zlib = createInflateRaw({ chunkSize: 1 << 18 }).on('data', (chunk: Buffer) => unpacked.push(chunk));
  // zlib never calls back from a write that fails.
  let wake = (): void => undefined;
  zlib.on('error', () => wake());
  try {
    for (let written = 0; ;) {
      const piece = await reader.some(PACKED_PIECE);
      if (piece.length === 0) break;
      await new Promise<void>((resolve) => zlib.write(piece, (wake = () => resolve())));
      if (zlib.errored) throw zlib.errored;
      written += piece.length;
      if (zlib.bytesWritten < written) {
        reader.giveBack(piece.subarray(zlib.bytesWritten - written));
        break;
      }
      yield* unpacked.splice(0);
    }
    await finished(zlib.end(), { writable: false });
    yield* unpacked;
  } catch (error) {
    throw isZlibError(error) ? new Damaged() : error;
  } finally {
    zlib.destroy();
  }
}
