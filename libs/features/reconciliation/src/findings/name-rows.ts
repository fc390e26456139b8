import { CopyRows } from '@cler/binary-copy';
import type { Keyring } from '@cler/encryption';
import { inNameOrder, sealNames, type NameEntry } from './name-entries';

/** A quarter's names, ready to be stored. */
export interface NameRows {
  sealedBlocks: Uint8Array[];
  /** COPY input: each finding's id and name order. */
  orders: Uint8Array;
}

export function nameRowsOf(keyring: Keyring, numbered: NameEntry[], added: NameEntry[]): NameRows {
  const entries = inNameOrder(numbered, added);
  const orders = new CopyRows(2);
  for (const { findingId, nameOrder } of entries) orders.row().bigint(findingId).double(nameOrder);
  return { sealedBlocks: sealNames(keyring, entries), orders: orders.take() };
}
