import type { Bytes } from './sealed-stream';

/** Somewhere to keep bytes by name. Names are CLER's own, such as "transmissions/UUID", and never a user's text. */
export interface Storage {
  /** Resolves once the bytes are durable. Until then, and after a failure, the name keeps what it held. */
  put(name: string, bytes: Bytes): Promise<void>;
  get(name: string): AsyncIterable<Buffer>;
  remove(name: string): Promise<void>;
  /** Null where there is no such file. */
  writtenAt(name: string): Promise<Date | null>;
  list(): AsyncIterable<{ name: string; writtenAt: Date }>;
}
