import { createCipheriv, createDecipheriv, type Cipher, type Decipher } from 'node:crypto';
import { TOKEN_BLOCK, type Keyring } from './keyring';

/** Moves values to the keyring's current key. A value's length does not depend on its key, so it is changed in place. */
export class Rekeyer {
  /** How many sealed values could not be opened, and were left as they are. */
  damaged = 0;

  // Nearly every token is one block, for which a cipher can be kept: setting one up costs more than using it.
  private readonly cipher: Cipher;
  private readonly deciphers = new Map<number, Decipher>();

  constructor(private readonly keyring: Keyring) {
    this.cipher = createCipheriv('aes-256-ecb', keyring.keyFor('token'), null).setAutoPadding(false);
  }

  token(value: Buffer): void {
    const id = this.formerKeyOf(value);
    if (id === null) return;
    if (value.length === 1 + TOKEN_BLOCK) {
      value.set(this.cipher.update(this.decipherFor(id).update(value.subarray(1))), 1);
      value[0] = this.keyring.currentId;
    } else {
      value.set(this.keyring.token(this.keyring.readToken(value)));
    }
  }

  sealed(value: Buffer): void {
    const id = this.formerKeyOf(value);
    if (id === null) return;
    // A missing key must stop the work, and not pass for damage.
    this.keyring.keyFor('seal', id);
    try {
      value.set(this.keyring.seal(this.keyring.unseal(value)));
    } catch {
      this.damaged++;
    }
  }

  private formerKeyOf(value: Buffer): number | null {
    const id = value[0];
    return id === undefined || id === this.keyring.currentId ? null : id;
  }

  private decipherFor(id: number): Decipher {
    let decipher = this.deciphers.get(id);
    if (!decipher) {
      decipher = createDecipheriv('aes-256-ecb', this.keyring.keyFor('token', id), null).setAutoPadding(false);
      this.deciphers.set(id, decipher);
    }
    return decipher;
  }
}
