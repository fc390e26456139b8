import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream';
import { constants, createBrotliCompress } from 'node:zlib';
import { FORMAT, type Piece } from './dump';

const EMPTY = Buffer.alloc(0);
const COMPRESSION = { chunkSize: 1 << 20, params: { [constants.BROTLI_PARAM_QUALITY]: 2 } };

export class DumpWriter {
  /** Known once the bytes have been read to their end. */
  checksum = '';
  private readonly hash = createHash('sha256');

  constructor(
    private readonly manifest: object,
    private readonly pieces: AsyncIterable<Piece> | Iterable<Piece>,
  ) {}

  async *bytes(): AsyncGenerator<Buffer> {
    // An error reaches whoever reads the last stream.
    yield* pipeline(this.frames(), createBrotliCompress(COMPRESSION), () => undefined);
  }

  private async *frames(): AsyncGenerator<Buffer> {
    yield this.json({ format: FORMAT, ...this.manifest });
    for await (const { heading, content } of this.pieces) {
      yield this.json(heading);
      for await (const chunk of content) if (chunk.length) yield this.frame(chunk);
      yield this.ending();
    }
    yield this.ending();
  }

  private json(value: object): Buffer {
    return this.frame(Buffer.from(JSON.stringify(value)));
  }

  private ending(): Buffer {
    const end = this.frame(EMPTY);
    const digest = this.hash.copy().digest();
    this.checksum = digest.toString('hex');
    return Buffer.concat([end, this.frame(digest)]);
  }

  private frame(payload: Uint8Array): Buffer {
    const frame = Buffer.allocUnsafe(4 + payload.length);
    frame.set(payload, frame.writeUInt32BE(payload.length));
    this.hash.update(frame);
    return frame;
  }
}
