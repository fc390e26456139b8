import { CopyRows } from '@cler/binary-copy';
import type { Keyring } from '@cler/encryption';
import type { EditedBatch } from '@cler/matching';
import { PeriodScanner } from '@cler/premiums';
import { PremiumIndexer, type IndexedFile } from '@cler/record-index';
import { takeRows, type RecordPiece } from '../records/record-rows';

/** Turns the batches of a pay-period file into the rows of its index, and into the scan that balances are made from. */
export class PremiumRows {
  readonly scanner: PeriodScanner;
  private readonly indexer = new PremiumIndexer();

  constructor(
    private readonly file: IndexedFile,
    private readonly keyring: Keyring,
  ) {
    this.scanner = new PeriodScanner(file.submitterId);
  }

  /** No block is whole before the file's end. */
  add(batch: EditedBatch): RecordPiece | null {
    this.scanner.add(batch);
    this.indexer.add(batch);
    return null;
  }

  finish(): RecordPiece {
    const { keyring, file } = this;
    const { blocks, premiums } = this.indexer.finish();
    const [head, rows] = [new CopyRows(3), new CopyRows(3)];
    head.row().integer(file.transmissionId).integer(blocks.length).bytes(keyring.sealJson(premiums));
    blocks.forEach((block, number) =>
      rows.row().integer(file.transmissionId).integer(number).bytes(keyring.seal(block)),
    );
    return { premiumIndexes: takeRows(head), premiumBlocks: takeRows(rows) };
  }
}
