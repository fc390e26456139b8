import type { Cents } from '@cler/fehb';
import type { PremiumId } from './premium-ids';

// This is a stored format. A file's entries are dealt into blocks by a hash of their ids. An entry is two 32-bit words:
// the id's value, and then its kind (2 bits), the top of its hash (6 bits) and the number of its premium (24 bits).

export const ENTRY_BYTES = 8;
export const PREMIUM_BITS = 24;

/** What a record of a pay-period file pays. A file has few different ones, so its entries name them by number. */
export type IndexedPremium = [enrollmentCode: string, amount: Cents, isRejected: boolean];

export function tagOf(kind: number, hash: number): number {
  return (kind << 6) | (hash >>> 24);
}

/** Looks for any number of ids in one pass over each block that may hold one. */
export class PremiumSearch<Id extends PremiumId> {
  private readonly byValue = new Map<number, Id[]>();

  constructor(private readonly ids: readonly Id[]) {
    for (const id of ids) this.byValue.set(id.value, [...(this.byValue.get(id.value) ?? []), id]);
  }

  /** The numbers of the blocks to read, of an office's file that has so many. */
  blocksIn(officeId: string, blocks: number): number[] {
    const numbers = new Set<number>();
    for (const id of this.ids) {
      if (numbers.size === blocks) break;
      if (holdsAt(id, officeId)) numbers.add(id.hash % blocks);
    }
    return [...numbers];
  }

  find(file: { officeId: string; blocks: number }, number: number, block: Uint8Array): { id: Id; premium: number }[] {
    const view = new DataView(block.buffer, block.byteOffset, block.length);
    const found = [];
    for (let at = 0; at < block.length; at += ENTRY_BYTES) {
      const candidates = this.byValue.get(view.getInt32(at, true));
      if (!candidates) continue;
      const word = view.getUint32(at + 4, true);
      for (const id of candidates) {
        const isSame = tagOf(id.kind, id.hash) === word >>> PREMIUM_BITS && id.hash % file.blocks === number;
        if (isSame && holdsAt(id, file.officeId)) found.push({ id, premium: word % 2 ** PREMIUM_BITS });
      }
    }
    return found;
  }
}

function holdsAt(id: PremiumId, officeId: string): boolean {
  return id.officeId === null || id.officeId === officeId;
}
