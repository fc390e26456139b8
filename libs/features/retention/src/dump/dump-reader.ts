import { createHash } from 'node:crypto';
import { pipeline, Readable } from 'node:stream';
import { createBrotliDecompress } from 'node:zlib';
import { Refusal } from '@cler/fehb';
import { DamagedFile, type Bytes } from '@cler/encryption';
import { countRows } from '../tables/binary-rows';
import { FORMAT, type Piece, type Totals } from './dump';

export class DumpReader {
  /** Of all that has been read and found whole. */
  checksum = '';
  private readonly hash = createHash('sha256');
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  private unread: Buffer = Buffer.alloc(0);
  private isInPiece = false;

  private constructor(bytes: Bytes) {
    const plain = pipeline(Readable.from(bytes), createBrotliDecompress({ chunkSize: 1 << 20 }), () => undefined);
    this.chunks = plain[Symbol.asyncIterator]();
  }

  /** Lends `work` the manifest, and a reader of the pieces behind it. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller knows what it wrote
  static async open<Manifest, T>(
    bytes: Bytes,
    work: (manifest: Manifest, reader: DumpReader) => Promise<T>,
  ): Promise<T> {
    const reader = new DumpReader(bytes);
    try {
      const manifest = JSON.parse((await reader.frame()).toString()) as Manifest & { format: number };
      if (manifest.format > FORMAT)
        throw new Refusal('conflict', 'A later release of CLER wrote this file. Install that release.');
      return await work(manifest, reader);
    } finally {
      await reader.chunks.return?.();
    }
  }

  /** A piece's content can be read until the next piece is asked for. */
  async *pieces(): AsyncGenerator<Piece> {
    for (let heading = await this.frameOrEnd(); heading; heading = await this.frameOrEnd()) {
      this.isInPiece = true;
      yield { heading: JSON.parse(heading.toString()) as Piece['heading'], content: this.content() };
      while (await this.nextInPiece());
    }
  }

  /** Reads to the end, checking every checksum. */
  async verify(): Promise<Totals> {
    let [rows, files] = [0, 0];
    for await (const { heading, content } of this.pieces()) {
      if (heading.kind === 'table') rows += await countRows(content);
      else files++;
    }
    return { rows, files, checksum: this.checksum };
  }

  private async *content(): AsyncGenerator<Buffer> {
    for (let chunk = await this.nextInPiece(); chunk; chunk = await this.nextInPiece()) yield chunk;
  }

  private async nextInPiece(): Promise<Buffer | null> {
    const chunk = this.isInPiece ? await this.frameOrEnd() : null;
    this.isInPiece = chunk !== null;
    return chunk;
  }

  private async frameOrEnd(): Promise<Buffer | null> {
    const frame = await this.frame();
    if (frame.length) return frame;
    const expected = this.hash.copy().digest();
    if (!expected.equals(await this.frame())) throw new DamagedFile();
    this.checksum = expected.toString('hex');
    return null;
  }

  private async frame(): Promise<Buffer> {
    return this.take((await this.take(4)).readUInt32BE());
  }

  private async take(length: number): Promise<Buffer> {
    while (this.unread.length < length) {
      const { value } = await this.chunks.next();
      if (!value) throw new DamagedFile();
      this.unread = Buffer.concat([this.unread, value]);
    }
    const taken = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length);
    this.hash.update(taken);
    return taken;
  }
}
