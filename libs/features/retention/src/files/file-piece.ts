import { Refusal } from '@cler/fehb';
import { DamagedFile, type FileStore } from '@cler/encryption';
import type { Piece } from '../dump/dump';

/** A stored file for a dump. It goes in clear, because sealed bytes do not compress, and the dump is sealed whole. */
export function filePiece(files: FileStore, name: string): Piece {
  async function* content(): AsyncGenerator<Buffer> {
    try {
      yield* files.read(name);
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      throw new Refusal('conflict', `The stored file ${name} is damaged. Put it back from a backup, and try again.`);
    }
  }
  return { heading: { kind: 'file', name }, content: content() };
}
