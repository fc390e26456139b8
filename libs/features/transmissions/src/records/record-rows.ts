import { CopyRows } from '@cler/binary-copy';
import type { Keyring } from '@cler/encryption';
import { isUsableSsn, type EnrollmentRecord, type Reference } from '@cler/fehb';
import type { EditedBatch } from '@cler/matching';
import { FileIndexer, type IndexedFile } from '@cler/record-index';
import { SegmentRows } from './segment-rows';

export const PIECE_BYTES = 4 << 20;

/** The tables that hold a file's records, with their columns in the order of the rows made here. */
export const RECORD_TABLES = {
  lineBlocks: 'line_block (transmission_id, first_line, sealed_lines)',
  indexBlocks: 'index_block (segment_id, number, sealed_entries)',
  indexSegments: 'index_segment (id, quarter, kind, sealed_directory)',
  pseudoSsnRecords: 'pseudo_ssn_record (transmission_id, line, office_id, ssn_token, payroll_id_token, pseudo_token)',
  premiumIndexes: 'premium_index (transmission_id, blocks, sealed_premiums)',
  premiumBlocks: 'premium_block (transmission_id, number, sealed_entries)',
  memberBlocks: 'member_block (transmission_id, number, sealed_members)',
} as const;

/** COPY input for each table that has new rows. */
export type RecordPiece = Partial<Record<keyof typeof RECORD_TABLES, Uint8Array>>;

export function takeRows(rows: CopyRows): Uint8Array | undefined {
  return rows.count > 0 ? rows.take() : undefined;
}

/** Turns the batches of one file into the rows that store and index its records. */
export class RecordRows {
  private readonly lineBlocks = new CopyRows(3);
  private readonly pseudoSsnRecords = new CopyRows(6);
  private readonly index: SegmentRows;
  private readonly indexer: FileIndexer;

  constructor(
    private readonly file: IndexedFile,
    private readonly keyring: Keyring,
    reference: Reference,
  ) {
    this.index = new SegmentRows(file.quarter, keyring);
    this.indexer = new FileIndexer(file, reference, {
      lineBlock: ({ firstLine, bytes }) =>
        this.lineBlocks.row().integer(file.transmissionId).integer(firstLine).bytes(keyring.seal(bytes)),
      indexBlock: this.index.addBlock,
      segment: this.index.addSegment,
      pseudoSsn: (line, officeId, record) => this.addPseudoSsn(line, officeId, record),
    });
  }

  /** Gives the rows so far, once they are enough to be worth a COPY. */
  add(batch: EditedBatch): RecordPiece | null {
    this.indexer.add(batch);
    return this.lineBlocks.size + this.index.blocks.size >= PIECE_BYTES ? this.take() : null;
  }

  finish(): RecordPiece {
    this.indexer.finish();
    return this.take();
  }

  private take(): RecordPiece {
    return {
      lineBlocks: takeRows(this.lineBlocks),
      indexBlocks: takeRows(this.index.blocks),
      indexSegments: takeRows(this.index.segments),
      pseudoSsnRecords: takeRows(this.pseudoSsnRecords),
    };
  }

  private addPseudoSsn(line: number, officeId: string | null, { ssn, payrollId, pseudoSsn }: EnrollmentRecord): void {
    const { keyring } = this;
    this.pseudoSsnRecords.row().integer(this.file.transmissionId).integer(line).text(officeId);
    this.pseudoSsnRecords.bytes(isUsableSsn(ssn) ? keyring.token(ssn) : null);
    this.pseudoSsnRecords.bytes(payrollId ? keyring.token(payrollId) : null).bytes(keyring.token(pseudoSsn));
  }
}
