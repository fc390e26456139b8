import type { Bytes } from './sealed-stream';

export interface WriteOptions {
  /** For a file that can be made anew. A power cut may then lose or damage it, and the writer does not wait for the disk. */
  isDispensable?: boolean;
}

/** Somewhere to keep bytes by name. Names are CLER's own, such as "transmissions/UUID", and never a user's text. */
export interface Storage {
  /** Resolves once the bytes are durable. Until then, and after a failure, the name keeps what it held. */
  put(name: string, bytes: Bytes, options?: WriteOptions): Promise<void>;
  /** With `reusesChunks`, each chunk may overwrite the one before. */
  get(name: string, options?: { reusesChunks?: boolean }): AsyncIterable<Buffer>;
  remove(name: string): Promise<void>;
  /** Null where there is no such file. */
  writtenAt(name: string): Promise<Date | null>;
  list(): AsyncIterable<{ name: string; writtenAt: Date }>;
}
