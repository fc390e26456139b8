import { maskRecord, type EnrollmentRecord, type Side } from '@cler/fehb';
import {
  BATCH_LINES,
  DETAIL_LAYOUTS,
  TOO_LONG_MARKS,
  writeDetail,
  type ControlRecord,
  type DetailBatch,
  type Header,
  type Traits,
} from '@cler/layouts';
import type { FormatReader } from './submitted-file';

export interface ConvertedRecord {
  record: EnrollmentRecord;
  /** The fields that are blank because their values did not fit. */
  tooLong?: (keyof EnrollmentRecord)[];
}

const LONGEST_CHARACTER = 4;
const PREVIEW_RECORDS = 10;
/** Records that are held for long are moved by the garbage collector, which costs more than a smaller batch. */
const RECORDS_IN_BATCH = BATCH_LINES / 4;

function emptyBatch(side: Side): DetailBatch {
  const bytes = Buffer.allocUnsafeSlow(RECORDS_IN_BATCH * DETAIL_LAYOUTS[side].length * LONGEST_CHARACTER);
  const [starts, ends] = [new Int32Array(BATCH_LINES), new Int32Array(BATCH_LINES)];
  return {
    side,
    count: 0,
    bytes,
    starts,
    ends,
    lines: new Uint32Array(BATCH_LINES),
    marks: new Uint8Array(BATCH_LINES),
  };
}

/** Gives the records of a format that has no lines of fixed width as the details of a balanced enrollment file. */
export abstract class ConvertingReader<Item extends ConvertedRecord> implements FormatReader {
  readonly traits: Traits = new Set();
  readonly stride = 0;
  readonly lineAfterFooter = null;
  side: Side | null = null;
  footer: ControlRecord | null = null;
  lastLine = 1;
  obstacle: string | null = null;

  protected header: Header | null = null;
  protected readonly preview: EnrollmentRecord[] = [];
  private latest: Item[] = [];

  abstract readonly detected: string;
  abstract readHeader(): Promise<Header | null>;
  protected abstract items(header: Header): AsyncIterable<Item[]>;
  protected abstract placeOf(item: Item): string;

  async *readDetails(): AsyncGenerator<DetailBatch> {
    if (!this.header) return;
    const batch = emptyBatch(this.header.side);
    for await (const items of this.items(this.header))
      for (let at = 0; at < items.length; at += RECORDS_IN_BATCH) {
        this.latest = items.slice(at, at + RECORDS_IN_BATCH);
        this.fill(batch);
        yield batch;
      }
    this.footer = this.header;
  }

  originOf(index: number): string {
    const item = this.latest[index];
    return item ? this.placeOf(item) : '';
  }

  /** The file is open only while its header or its details are being read. */
  close(): Promise<void> {
    return Promise.resolve();
  }

  private fill(batch: DetailBatch): void {
    let filled = 0;
    batch.count = this.latest.length;
    this.latest.forEach(({ record, tooLong = [] }, index) => {
      batch.starts[index] = filled;
      batch.ends[index] = filled += batch.bytes.write(writeDetail(batch.side, record), filled);
      batch.lines[index] = ++this.lastLine;
      batch.marks[index] = tooLong.reduce((marks, field) => marks | (TOO_LONG_MARKS[field] ?? 0), 0);
      if (this.preview.length < PREVIEW_RECORDS) this.preview.push(maskRecord(record));
    });
  }
}
