import { createCipheriv, createDecipheriv, hkdfSync, randomBytes, type Cipher } from 'node:crypto';
import { Refusal } from '@cler/fehb';

/** A 256-bit secret in base64, and the number (1 to 255) by which stored data names it. */
export interface Key {
  id: number;
  secret: string;
}

export interface Keys {
  keys: readonly Key[];
  currentId: number;
}

export const TOKEN_BLOCK = 16;
const ZERO_IV = Buffer.alloc(TOKEN_BLOCK);
const NONCE = 12;
const TAG = 16;

export function generateKey(id: number): Key {
  return { id, secret: randomBytes(32).toString('base64') };
}

let nonces = Buffer.alloc(0);

/** Random bytes are drawn many at a time, since the call costs as much as sealing a short value. */
function nextNonce(): Buffer {
  if (nonces.length === 0) nonces = randomBytes(256 * NONCE);
  const nonce = nonces.subarray(0, NONCE);
  nonces = nonces.subarray(NONCE);
  return nonce;
}

/** Protects values under the current key, and reads them under whichever key they name. */
export class Keyring {
  private readonly derived = new Map<string, Buffer>();
  private blockCipher: Cipher | undefined;

  constructor(
    readonly keys: readonly Key[],
    readonly currentId: number,
  ) {}

  /** As plain data, from which a thread makes a keyring of its own. */
  get portable(): Keys {
    return { keys: this.keys, currentId: this.currentId };
  }

  /** A key for one purpose alone, so that no two uses share one. */
  keyFor(purpose: string, id = this.currentId): Buffer {
    const name = `${id}:${purpose}`;
    let key = this.derived.get(name);
    if (!key) {
      const secret = this.keys.find((candidate) => candidate.id === id)?.secret;
      if (!secret)
        throw new Refusal('invalid', `This data is encrypted with key ${id}, which is missing. Put that key back.`);
      key = Buffer.from(hkdfSync('sha256', Buffer.from(secret, 'base64'), '', `cler ${purpose}`, 32));
      this.derived.set(name, key);
    }
    return key;
  }

  /** Tells a wrong key from the right one, and reveals nothing of either. */
  fingerprint(id: number): string {
    return this.keyFor('fingerprint', id).toString('hex');
  }

  /** Equal texts give equal tokens, so a column of them can be searched and joined. */
  token(text: string): Buffer {
    const padded = Buffer.alloc(Math.ceil(Buffer.byteLength(text) / TOKEN_BLOCK) * TOKEN_BLOCK);
    padded.write(text);
    // For one block the two modes agree, and this one needs no cipher of its own.
    if (padded.length === TOKEN_BLOCK) return Buffer.concat([Buffer.of(this.currentId), this.tokenBlocks(padded)]);
    const cipher = createCipheriv('aes-256-cbc', this.keyFor('token'), ZERO_IV).setAutoPadding(false);
    return Buffer.concat([Buffer.of(this.currentId), cipher.update(padded)]);
  }

  /** `token` for each text. Those of one block each, as SSNs are, take one call of the cipher. */
  tokens(texts: string[]): Buffer[] {
    if (texts.some((text) => text === '' || Buffer.byteLength(text) > TOKEN_BLOCK))
      return texts.map((text) => this.token(text));
    const padded = Buffer.alloc(texts.length * TOKEN_BLOCK);
    texts.forEach((text, index) => padded.write(text, index * TOKEN_BLOCK));
    const blocks = this.tokenBlocks(padded);
    return texts.map((_, index) => {
      const token = Buffer.allocUnsafe(1 + TOKEN_BLOCK);
      token[0] = this.currentId;
      blocks.copy(token, 1, index * TOKEN_BLOCK);
      return token;
    });
  }

  /** `token` for many zero-padded values of one block each. The results lack the leading key id. */
  tokenBlocks(blocks: Uint8Array): Buffer {
    this.blockCipher ??= createCipheriv('aes-256-ecb', this.keyFor('token'), null).setAutoPadding(false);
    return this.blockCipher.update(blocks);
  }

  readToken(token: Buffer): string {
    const decipher = createDecipheriv('aes-256-cbc', this.keyFor('token', token[0]), ZERO_IV).setAutoPadding(false);
    return decipher.update(token.subarray(1)).toString().replace(/\0+$/, '');
  }

  /** Authenticated encryption, for values that are only ever read back. */
  seal(plain: Uint8Array): Buffer {
    const nonce = nextNonce();
    const cipher = createCipheriv('aes-256-gcm', this.keyFor('seal'), nonce);
    return Buffer.concat([Buffer.of(this.currentId), nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }

  unseal(sealed: Buffer): Buffer {
    const decipher = createDecipheriv('aes-256-gcm', this.keyFor('seal', sealed[0]), sealed.subarray(1, 1 + NONCE));
    const plain = decipher.setAuthTag(sealed.subarray(-TAG)).update(sealed.subarray(1 + NONCE, -TAG));
    decipher.final();
    return plain;
  }

  sealJson<T>(value: T): Sealed<T> {
    return this.seal(Buffer.from(JSON.stringify(value)));
  }

  unsealJson<T>(sealed: Sealed<T>): T {
    return JSON.parse(this.unseal(sealed).toString()) as T;
  }
}

/** Sealed JSON that remembers, for the compiler only, what it holds. */
export type Sealed<T> = Buffer & { readonly holds?: T };
