import { CopyRows } from '@cler/binary-copy';
import type { MemberBlock } from '@cler/eligibility';
import type { Keyring } from '@cler/encryption';
import { PIECE_BYTES, type RecordPiece } from '../records/record-rows';

/** The rows that store a file's family members, some at a time. */
export function* memberPieces(transmissionId: number, blocks: MemberBlock[], keyring: Keyring): Generator<RecordPiece> {
  const rows = new CopyRows(3);
  for (const { number, bytes } of blocks) {
    rows.row().integer(transmissionId).integer(number).bytes(keyring.seal(bytes));
    if (rows.size >= PIECE_BYTES) yield { memberBlocks: rows.take() };
  }
  if (rows.count > 0) yield { memberBlocks: rows.take() };
}
