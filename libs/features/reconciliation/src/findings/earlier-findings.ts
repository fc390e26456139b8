import { TOKEN_BLOCK } from '@cler/encryption';
import { IntMap } from '@cler/matching';

// A stored finding: its id in eight bytes, whether the published run finds it, and its digest token.
const FOUND = 8;
const DIGEST = 9;
export const DIGEST_BYTES = 1 + TOKEN_BLOCK;
const WIDTH = DIGEST + DIGEST_BYTES;

/** What earlier runs of a quarter have stored, so that a rerun writes only the findings that have changed. */
export class EarlierFindings {
  private readonly stored: Buffer;
  private readonly starts: number[];
  /** By a token's last word, or the next number that is free: where the token lies in `stored`. */
  private readonly places: IntMap;

  /** It marks the findings that it meets, so it must have the bytes to itself. */
  constructor(storedFindings: Uint8Array) {
    this.stored = Buffer.from(storedFindings.buffer, storedFindings.byteOffset, storedFindings.length);
    this.starts = Array.from({ length: this.stored.length / WIDTH }, (_, index) => index * WIDTH);
    this.places = new IntMap(this.starts.length);
    for (const start of this.starts) {
      // Release 0.1.0 stored no digest, so its findings are never met again.
      if (!this.stored[start + FOUND] || !this.stored[start + DIGEST]) continue;
      let key = this.stored.readInt32LE(start + WIDTH - 4);
      while (this.places.get(key) !== 0) key = (key + 1) | 0;
      this.places.set(key, start + DIGEST);
    }
  }

  ids(): Set<number> {
    return new Set(this.starts.map((start) => this.idAt(start)));
  }

  /** Whether the published run has this very finding, which then stays. */
  keep(digestToken: Buffer): boolean {
    const { stored, places } = this;
    for (let key = digestToken.readInt32LE(DIGEST_BYTES - 4), at; (at = places.get(key)) !== 0; key = (key + 1) | 0) {
      const found = at - DIGEST + FOUND;
      if (!stored[found] || digestToken.compare(stored, at, at + DIGEST_BYTES) !== 0) continue;
      stored[found] = 0;
      return true;
    }
    return false;
  }

  /** The published findings that have not been met. */
  unmetIds(): number[] {
    return this.starts.filter((start) => this.stored[start + FOUND]).map((start) => this.idAt(start));
  }

  private idAt(start: number): number {
    return this.stored.readUInt32BE(start) * 2 ** 32 + this.stored.readUInt32BE(start + 4);
  }
}
