import { CopyRows } from '@cler/binary-copy';
import { isUsableSsn, type Quarter, type Reference, type Side, type Submitter } from '@cler/fehb';
import {
  BATCH_LINES,
  byteOffsetOf,
  DETAIL_LAYOUTS,
  endOf,
  fieldOf,
  lineAt,
  readDetail,
  type DetailFieldName,
} from '@cler/layouts';
import { foldNameBytes, type EditedBatch } from '@cler/matching';
import { TOKEN_BLOCK, type Keyring } from '@cler/encryption';
import { CodeMemo } from './code-memo';
import { LineBlock } from './line-block';

export const RECORD_COLUMNS = [
  ...[
    'quarter',
    'shelf',
    'transmission_id',
    'line',
    'rejected',
    'office_id',
    'carrier_id',
    'enrollment_code',
    'name_key',
  ],
  ...['ssn_token', 'annuitant_token', 'pseudo_token', 'payroll_id_token'],
];

export interface Destination {
  quarter: Quarter;
  shelf: number;
  transmissionId: number;
  side: Side;
  submitterId: string;
}

/** COPY input for `enrollment_record` and for `record_block`. */
export interface LoadPiece {
  records: Uint8Array;
  blocks: Uint8Array;
}

const SPACE = 0x20;
const ZERO = 0x30;
const IDS = ['ssn', 'annuitantSsn', 'pseudoSsn', 'payrollId'] as const;
const NO_TOKEN = -1;
const LONG_TOKEN = -2;

/** Turns batches of canonical lines into rows, on bytes: a quarter has too many records to make an object of each. */
export class RecordRows {
  private readonly records = new CopyRows(RECORD_COLUMNS.length);
  private readonly blocks = new CopyRows(3);
  private readonly block = new LineBlock();
  private readonly nameKey = Buffer.alloc(1024);
  private readonly quarter: Buffer;
  private readonly sender: Buffer;
  private readonly plans: CodeMemo<{ code: Buffer; owner: Buffer | null }>;
  private readonly offices: CodeMemo<Buffer | null>;
  private readonly plain = new Uint8Array(BATCH_LINES * IDS.length * TOKEN_BLOCK);
  private readonly places = new Int32Array(BATCH_LINES * IDS.length);
  private readonly spans: Spans;
  private readonly idSpans: Span[];
  private readonly length: number;

  constructor(
    private readonly to: Destination,
    private readonly keyring: Keyring,
    reference: Reference,
  ) {
    const layout = DETAIL_LAYOUTS[to.side];
    const span = (name: DetailFieldName): Span => ({
      from: fieldOf(layout, name).start - 1,
      to: endOf(fieldOf(layout, name)),
    });
    this.spans = {
      office: span('payrollOffice'),
      code: span('enrollmentCode'),
      lastName: span('lastName'),
      firstName: span('firstName'),
    };
    this.idSpans = IDS.map(span);
    this.length = layout.length;
    this.quarter = Buffer.from(to.quarter);
    this.sender = Buffer.from(to.submitterId);
    const idOf = (submitter: Submitter | undefined): Buffer | null => (submitter ? Buffer.from(submitter.id) : null);
    this.plans = new CodeMemo((code) => ({ code: Buffer.from(code), owner: idOf(reference.ownerOf(code)) }));
    this.offices = new CodeMemo((id) => idOf(reference.office(id)));
  }

  get size(): number {
    return this.records.size;
  }

  add(batch: EditedBatch): void {
    const { bytes, starts, ends, lines } = batch;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const { tokens, places } = this.tokensOf(batch);
    for (let index = 0; index < batch.count; index++) {
      this.addRow(batch, view, index);
      for (let id = 0; id < IDS.length; id++) {
        const place = places[index * IDS.length + id]!;
        if (place >= 0) this.records.prefixedBytes(this.keyring.currentId, tokens, place, place + TOKEN_BLOCK);
        else this.records.bytes(place === NO_TOKEN ? null : this.slowToken(batch, index, IDS[id]!));
      }
      this.block.add(lines[index]!, bytes, view, starts[index]!, ends[index]!);
      if (this.block.isFull) this.sealBlock();
    }
  }

  take(): LoadPiece {
    if (!this.block.isEmpty) this.sealBlock();
    return { records: this.records.take(), blocks: this.blocks.take() };
  }

  private addRow({ bytes, starts, ends, lines, rejected }: EditedBatch, view: DataView, index: number): void {
    const start = starts[index]!;
    const isAscii = ends[index]! - start === this.length;
    const { office, code, lastName, firstName } = isAscii ? this.spans : this.spansIn(bytes, start);
    const isPayroll = this.to.side === 'payroll';

    const plan = this.plans.at(bytes, view, start + code.from, start + code.to);
    const party = isPayroll ? plan.owner : this.offices.at(bytes, view, start + office.from, start + office.to);
    let keyEnd = foldNameBytes(bytes, start + lastName.from, start + lastName.to, this.nameKey, 0);
    this.nameKey[keyEnd++] = SPACE;
    keyEnd = foldNameBytes(bytes, start + firstName.from, start + firstName.to, this.nameKey, keyEnd);

    this.records
      .row()
      .bytes(this.quarter)
      .integer(this.to.shelf)
      .integer(this.to.transmissionId)
      .integer(lines[index]!);
    this.records
      .boolean(rejected[index] === 1)
      .bytes(isPayroll ? this.sender : party)
      .bytes(isPayroll ? party : this.sender);
    this.records.bytes(plan.code).bytes(this.nameKey, 0, keyEnd);
  }

  /** Where the fields lie in a line whose characters are not all one byte. */
  private spansIn(bytes: Buffer, start: number): Spans {
    const offsetOf = (position: number): number => byteOffsetOf(bytes, start, position + 1) - start;
    const moved = ({ from, to }: Span): Span => ({ from: offsetOf(from), to: offsetOf(to) });
    const { office, code, lastName, firstName } = this.spans;
    return { office: moved(office), code: moved(code), lastName: moved(lastName), firstName: moved(firstName) };
  }

  /** Enciphers the batch's SSNs and ids in one call. `places` has, for each record and id, where its token lies. */
  private tokensOf({ count, bytes, starts, ends, ssns }: EditedBatch): { tokens: Buffer; places: Int32Array } {
    const { plain, places } = this;
    places.fill(NO_TOKEN);
    let next = 0;
    for (let index = 0; index < count; index++) {
      const start = starts[index]!;
      const isAscii = ends[index]! - start === this.length;
      for (let id = ssns[index] ? 0 : 1; id < IDS.length; id++) {
        const { from, to } = this.idSpans[id]!;
        const size =
          isAscii || isAsciiUpTo(bytes, start, start + to)
            ? copyId(bytes, start + from, start + to, plain, next)
            : LONG_TOKEN;
        const counts =
          size > 0 &&
          (id === 0 || IDS[id] === 'payrollId' || isUsableSsn(bytes.toString('latin1', start + from, start + to)));
        if (counts || size === LONG_TOKEN) places[index * IDS.length + id] = counts ? next : LONG_TOKEN;
        if (counts) next += TOKEN_BLOCK;
        else if (size > 0) plain.fill(0, next, next + size);
      }
    }
    const tokens = this.keyring.tokenBlocks(plain.subarray(0, next));
    plain.fill(0, 0, next);
    return { tokens, places };
  }

  private slowToken(batch: EditedBatch, index: number, name: (typeof IDS)[number]): Buffer | null {
    const value = readDetail(this.to.side, lineAt(batch, index))[name];
    return (name === 'payrollId' ? value : isUsableSsn(value)) ? this.keyring.token(value) : null;
  }

  private sealBlock(): void {
    this.blocks
      .row()
      .integer(this.to.transmissionId)
      .integer(this.block.firstLine)
      .bytes(this.keyring.seal(this.block.take()));
  }
}

interface Span {
  from: number;
  to: number;
}

type Spans = Record<'office' | 'code' | 'lastName' | 'firstName', Span>;

function upperCase(byte: number): number {
  return byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte;
}

function isAsciiUpTo(bytes: Buffer, from: number, to: number): boolean {
  while (from < to && bytes[from]! < 0x80) from++;
  return from === to;
}

/** Copies an id as `readDetail` gives it: trimmed, in upper case, and blank if it is all zeros. Returns its size. */
function copyId(bytes: Buffer, from: number, to: number, out: Uint8Array, at: number): number {
  while (to > from && bytes[to - 1] === SPACE) to--;
  while (from < to && bytes[from] === SPACE) from++;
  let first = from;
  while (first < to && bytes[first] === ZERO) first++;
  if (first === to) return 0;
  for (let index = from; index < to; index++) out[at++] = upperCase(bytes[index]!);
  return to - from;
}
