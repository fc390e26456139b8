import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import type { FileStore } from '@cler/encryption';

/** A file that is written to the store piece by piece, and appears there only if it is kept. */
export class PendingFile {
  private readonly pieces = new PassThrough({ highWaterMark: 1 << 20 });
  private readonly written: Promise<void>;

  constructor(store: FileStore, name: string) {
    this.written = store.write(name, this.pieces);
    // `write` or `keep` throws the store's error.
    this.written.catch(() => undefined);
    this.pieces.on('error', () => undefined);
  }

  readonly write = async (bytes: Buffer): Promise<void> => {
    if (!this.pieces.write(bytes)) await Promise.race([once(this.pieces, 'drain'), this.written]);
  };

  keep(): Promise<void> {
    this.pieces.end();
    return this.written;
  }

  async discardUnlessKept(): Promise<void> {
    if (this.pieces.writableEnded) return;
    this.pieces.destroy(new Error('The file is not needed'));
    await this.written.catch(() => undefined);
  }
}
