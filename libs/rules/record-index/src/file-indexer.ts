import { isUsableSsn, type EnrollmentRecord, type Reference } from '@cler/fehb';
import { lineAt, readDetail } from '@cler/layouts';
import { enrolleeOf, type EditedBatch } from '@cler/matching';
import { FieldNumbers } from './field-numbers';
import { textKey } from './keys';
import { LineBlockWriter, type LineBlock } from './lines/line-block';
import { fieldNumber, LineFields } from './lines/line-fields';
import { ANNUITANT_SSN, PSEUDO_SSN, setNameKey, setPayrollIdKey, setSsnKey, usableSsnIn } from './record-keys';
import {
  DirectoryLists,
  SEGMENT_KINDS,
  type Directory,
  type IndexedFile,
  type SegmentKind,
} from './segments/directory';
import {
  CODE,
  Entry,
  FLAGS,
  HAS_PSEUDO_SSN,
  KEY_IS_ANNUITANT_SSN,
  KEY_IS_PSEUDO_SSN,
  LACKS_SSN,
  LINE,
  OTHER_PARTY,
  POI,
  REJECTED,
} from './segments/entry';
import { EntryList } from './segments/entry-list';
import { SegmentWriter } from './segments/index-block';

/** So many entries are sorted in memory at once. A larger file gets several segments. */
const SEGMENT_ENTRIES = 1 << 18;

/** The next file takes over the last one's memory, because fresh memory costs as much as the sorting. */
const spareLists: Record<SegmentKind, EntryList>[] = [];

/** Each must be done with the bytes when it returns. A segment's blocks come just before its directory. */
export interface IndexerOutput {
  lineBlock: (block: LineBlock) => void;
  indexBlock: (number: number, bytes: Uint8Array) => void;
  segment: (kind: SegmentKind, directory: Directory) => void;
  /** Hears of each record that has a usable pseudo SSN. */
  pseudoSsn: (line: number, officeId: string | null, record: EnrollmentRecord) => void;
}

/** Turns the batches of one file into blocks of lines and segments of the index, in flat memory. */
export class FileIndexer {
  private readonly fields: LineFields;
  private readonly lines: LineBlockWriter;
  private readonly lists = new DirectoryLists();
  private readonly entries = spareLists.pop() ?? { ids: new EntryList(), names: new EntryList() };
  private readonly entry = new Entry();
  private readonly otherParties: FieldNumbers;
  private readonly codes: FieldNumbers;
  private readonly pois: FieldNumbers | null;

  constructor(
    private readonly file: IndexedFile,
    private readonly reference: Reference,
    private readonly output: IndexerOutput,
    private readonly segmentEntries = SEGMENT_ENTRIES,
  ) {
    const { side } = file;
    const { parties, codes, pois } = this.lists;
    const code = fieldNumber(side, 'enrollmentCode');
    this.lists.numberOfFile(file);
    this.fields = new LineFields(side);
    this.lines = new LineBlockWriter(side, output.lineBlock);
    this.otherParties =
      side === 'payroll'
        ? new FieldNumbers(code, (text) => parties.numberOf(reference.ownerOf(text)?.id ?? ''))
        : new FieldNumbers(fieldNumber(side, 'payrollOffice'), (id) =>
            parties.numberOf(reference.office(id)?.id ?? ''),
          );
    this.codes = new FieldNumbers(code, (text) => codes.numberOf(text));
    this.pois = side === 'payroll' ? new FieldNumbers(fieldNumber(side, 'poi'), (text) => pois.numberOf(text)) : null;
  }

  add(batch: EditedBatch): void {
    this.lines.add(batch);
    for (let index = 0; index < batch.count; index++) {
      this.fields.moveTo(batch, index);
      this.addEntries(batch, index);
    }
    for (const kind of SEGMENT_KINDS) if (this.entries[kind].length >= this.segmentEntries) this.writeSegment(kind);
  }

  finish(): void {
    this.lines.finish();
    for (const kind of SEGMENT_KINDS) if (this.entries[kind].length > 0) this.writeSegment(kind);
    spareLists[0] = this.entries;
  }

  private addEntries(batch: EditedBatch, index: number): void {
    const { fields, entry } = this;
    const { ids, names } = this.entries;
    const { values } = entry;
    const ssn = batch.ssns[index]!;
    const pseudoSsn = usableSsnIn(fields, PSEUDO_SSN);
    const flags = (batch.rejected[index] ? REJECTED : 0) | (ssn ? 0 : LACKS_SSN) | (pseudoSsn ? HAS_PSEUDO_SSN : 0);
    values[LINE] = batch.lines[index]!;
    values[OTHER_PARTY] = this.otherParties.in(fields);
    values[POI] = this.pois?.in(fields) ?? 0;
    values[FLAGS] = flags;

    values[CODE] = 0;
    setNameKey(entry, fields);
    names.add(entry);

    values[CODE] = this.codes.in(fields);
    if (setPayrollIdKey(entry, fields)) ids.add(entry);
    if (ssn === 0 || pseudoSsn !== 0) this.addUnusual(batch, index);
    this.addSsn(ssn, flags);
    this.addSsn(usableSsnIn(fields, ANNUITANT_SSN), flags | KEY_IS_ANNUITANT_SSN);
    this.addSsn(pseudoSsn, flags | KEY_IS_PSEUDO_SSN);
  }

  private addSsn(ssn: number, flags: number): void {
    if (ssn === 0) return;
    this.entry.values[FLAGS] = flags;
    setSsnKey(this.entry, ssn);
    this.entries.ids.add(this.entry);
  }

  /** A record with no SSN, or with a pseudo SSN. These are few, so they are read whole. */
  private addUnusual(batch: EditedBatch, index: number): void {
    const { side, submitterId } = this.file;
    const record = readDetail(side, lineAt(batch, index));
    const office = side === 'payroll' ? submitterId : record.payrollOffice;
    if (isUsableSsn(record.pseudoSsn))
      this.output.pseudoSsn(batch.lines[index]!, this.reference.office(office)?.id ?? null, record);
    const enrollee = isUsableSsn(record.ssn) ? null : enrolleeOf(record, office);
    if (enrollee === null) return;
    this.entry.key = textKey('enrollee', enrollee);
    this.entries.ids.add(this.entry);
  }

  private writeSegment(kind: SegmentKind): void {
    const entries = this.entries[kind];
    const writer = new SegmentWriter(kind, this.lists, this.output.indexBlock);
    entries.sort();
    for (let index = 0; index < entries.length; index++) writer.add(entries.read(index, this.entry));
    entries.clear();
    this.output.segment(kind, writer.finish());
  }
}
