import { FolderStorage } from './folder-storage';
import { Keyring, type Keys } from './keyring';
import { HEADER, keyIdOf, sealStream, unsealStream, type Bytes } from './sealed-stream';
import type { Storage, WriteOptions } from './storage';

/** All that another thread needs to open the same store. */
export interface FileStoreAccess extends Keys {
  /** A folder, or an s3:// URL. */
  location: string;
}

/** Keeps files encrypted, in a folder or a bucket. */
export class FileStore {
  private constructor(
    readonly access: FileStoreAccess,
    readonly keyring: Keyring,
    /** The files as they are stored, for backups and key rotation. */
    readonly storage: Storage,
  ) {}

  static async open(access: FileStoreAccess): Promise<FileStore> {
    const storage = access.location.startsWith('s3://')
      ? new (await import('./s3-storage.js')).S3Storage(new URL(access.location))
      : new FolderStorage(access.location);
    return new FileStore(access, new Keyring(access.keys, access.currentId), storage);
  }

  write(name: string, plain: Bytes, options?: WriteOptions): Promise<void> {
    return this.storage.put(name, sealStream(this.keyring, plain), options);
  }

  read(name: string): AsyncGenerator<Buffer> {
    return unsealStream(this.keyring, this.storage.get(name, { reusesChunks: true }));
  }

  async has(name: string): Promise<boolean> {
    return (await this.storage.writtenAt(name)) !== null;
  }

  /** The key that a file names, or null where it is not one of CLER's. */
  async keyIdOf(name: string): Promise<number | null> {
    let start = Buffer.alloc(0);
    for await (const chunk of this.storage.get(name)) {
      start = Buffer.concat([start, chunk.subarray(0, HEADER)]);
      if (start.length >= HEADER) break;
    }
    return keyIdOf(start);
  }

  remove(name: string): Promise<void> {
    return this.storage.remove(name);
  }
}
