import { BLANK_RECORD, Reference, type EnrollmentRecord, type Side } from '@cler/fehb';
import { lineAt, readDetail, writeEnrollmentFile } from '@cler/layouts';
import { validateFile } from '@cler/matching';
import {
  FileIndexer,
  mergeSegments,
  SEGMENT_KINDS,
  type IndexedFile,
  type IndexSource,
  type Segment,
  type SegmentKind,
} from '.';

export const OFFICES = ['01000001', '02000002'];
export const CARRIERS = ['ALDER01', 'BIRCH01'];

const submitter = (id: string) => ({ id, name: id, emails: [], active: true, threshold: '100%', layout: null });
export const REFERENCE = new Reference({
  offices: OFFICES.map((id) => ({ ...submitter(id), payCycle: 'biweekly', pois: [] })),
  carriers: CARRIERS.map((id) => ({ ...submitter(id), planCodes: [`${id[0]}1`] })),
  planYears: [{ year: 2026, plans: [] }],
  defaultThresholds: { payroll: '5%', carrier: '5%' },
});

export interface PlainRecord extends IndexedFile {
  line: number;
  rejected: boolean;
  record: EnrollmentRecord;
}

/** An index in memory, beside the same records as plain objects. */
export class StoredIndex {
  readonly records: PlainRecord[] = [];
  readonly lineBlocks: { transmissionId: number; firstLine: number; bytes: Uint8Array }[] = [];
  readonly superseded = new Set<number>();
  readonly segments: Record<SegmentKind, Segment[]> = { ids: [], names: [] };
  blocksRead = 0;
  private readonly blocks: Uint8Array[][] = [[]];
  private files = 0;

  async add(submitterId: string, records: Partial<EnrollmentRecord>[], segmentEntries?: number): Promise<number> {
    const side: Side = OFFICES.includes(submitterId) ? 'payroll' : 'carrier';
    const file = { transmissionId: ++this.files, quarter: '2026Q4', asOf: '2026-12-01', side, submitterId };
    const text = writeEnrollmentFile(
      { side, submitter: submitterId, quarter: '2026Q4', asOfDate: '2026-12-01', processingCode: 'I' },
      records.map((record) => ({ ...BLANK_RECORD, payrollOffice: OFFICES[0]!, enrollmentCode: 'A11', ...record })),
    );
    const indexer = new FileIndexer(
      file,
      REFERENCE,
      {
        lineBlock: ({ firstLine, bytes }) => this.lineBlocks.push({ ...file, firstLine, bytes: bytes.slice() }),
        indexBlock: this.keep,
        pseudoSsn: () => {},
        segment: (kind, directory) => this.segments[kind].push(this.segmentOf(directory)),
      },
      segmentEntries,
    );
    const bytes = Buffer.from([...text].join(''));
    async function* source() {
      yield bytes;
    }
    await validateFile(source, REFERENCE, {
      onBatch: (batch) => {
        indexer.add(batch);
        for (let index = 0; index < batch.count; index++) {
          const record = readDetail(side, lineAt(batch, index));
          this.records.push({ ...file, line: batch.lines[index]!, rejected: batch.rejected[index] === 1, record });
        }
      },
    });
    indexer.finish();
    return file.transmissionId;
  }

  source(kind: SegmentKind): IndexSource {
    return {
      segments: this.segments[kind],
      superseded: this.superseded,
      readBlocks: async (addresses) => {
        this.blocksRead += addresses.length;
        return addresses.map(({ segmentId, number }) => this.blocks[Number(segmentId)]![number]!);
      },
    };
  }

  async merge(): Promise<void> {
    for (const kind of SEGMENT_KINDS) {
      const directory = await mergeSegments(this.source(kind), kind, { indexBlock: this.keep, flush: async () => {} });
      this.segments[kind] = [this.segmentOf(directory)];
    }
  }

  private readonly keep = (number: number, bytes: Uint8Array) => void (this.blocks.at(-1)![number] = bytes.slice());

  private segmentOf(directory: Segment['directory']): Segment {
    return { id: String(this.blocks.push([]) - 2), directory: JSON.parse(JSON.stringify(directory)) };
  }
}
