import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import type { Keyring } from './keyring';

// A sealed stream is MAGIC, the key's id, a salt, and then AES-GCM segments. Each nonce holds the segment's number
// and whether it is the last, so segments cannot be reordered or dropped.
const MAGIC = Buffer.from('CLER\x01');
const SALT = 16;
export const HEADER = MAGIC.length + 1 + SALT;
const SEGMENT = 1 << 20;
const TAG = 16;

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export class DamagedFile extends Error {
  constructor() {
    super('An encrypted file is damaged or cut short. Restore it from a backup.');
  }
}

export async function* sealStream(keyring: Keyring, plain: Bytes): AsyncGenerator<Buffer> {
  const header = Buffer.concat([MAGIC, Buffer.of(keyring.currentId), randomBytes(SALT)]);
  const key = streamKey(keyring, header);
  yield header;
  let index = 0;
  for await (const { bytes, last } of cut(plain, SEGMENT, SEGMENT)) {
    const cipher = createCipheriv('aes-256-gcm', key, nonceOf(index++, last));
    yield cipher.update(bytes);
    cipher.final();
    yield cipher.getAuthTag();
  }
}

export async function* unsealStream(keyring: Keyring, sealed: Bytes): AsyncGenerator<Buffer> {
  let key: Buffer | undefined;
  let index = 0;
  for await (const { bytes, last } of cut(sealed, HEADER, SEGMENT + TAG)) {
    if (key) yield openSegment(key, nonceOf(index++, last), bytes);
    else if (last) throw new DamagedFile();
    else key = streamKey(keyring, bytes);
  }
}

/** The id of the key that a sealed stream names, from its first bytes. Null for any other bytes. */
export function keyIdOf(start: Buffer): number | null {
  if (start.length < HEADER || !start.subarray(0, MAGIC.length).equals(MAGIC)) return null;
  return start.readUInt8(MAGIC.length);
}

function streamKey(keyring: Keyring, header: Buffer): Buffer {
  const id = keyIdOf(header);
  if (id === null) throw new DamagedFile();
  return Buffer.from(hkdfSync('sha256', keyring.keyFor('file', id), header, '', 32));
}

function nonceOf(index: number, last: boolean): Buffer {
  const nonce = Buffer.alloc(12);
  nonce.writeUInt32BE(index, 7);
  nonce[11] = Number(last);
  return nonce;
}

function openSegment(key: Buffer, nonce: Buffer, segment: Buffer): Buffer {
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG });
    const plain = decipher.setAuthTag(segment.subarray(-TAG)).update(segment.subarray(0, -TAG));
    decipher.final();
    return plain;
  } catch {
    throw new DamagedFile();
  }
}

/** From streams that have ended. A new buffer for each would often live long enough to need a full collection. */
const spareBuffers: Buffer[] = [];
const MOST_SPARE_BUFFERS = 6;

/** Cuts a stream into a first piece and pieces of `size`. A piece is valid only until the next is asked for. */
async function* cut(source: Bytes, firstSize: number, size: number): AsyncGenerator<{ bytes: Buffer; last: boolean }> {
  const piece = spareBuffers.pop() ?? Buffer.allocUnsafe(SEGMENT + TAG);
  let wanted = firstSize;
  let filled = 0;
  try {
    for await (const chunk of source) {
      for (let at = 0; at < chunk.length;) {
        if (filled === wanted) {
          yield { bytes: piece.subarray(0, filled), last: false };
          [wanted, filled] = [size, 0];
        }
        const taken = chunk.subarray(at, at + wanted - filled);
        piece.set(taken, filled);
        filled += taken.length;
        at += taken.length;
      }
    }
    yield { bytes: piece.subarray(0, filled), last: true };
  } finally {
    if (spareBuffers.length < MOST_SPARE_BUFFERS) spareBuffers.push(piece);
  }
}
