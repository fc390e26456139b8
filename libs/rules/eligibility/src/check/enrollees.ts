import {
  ENROLLMENT_TYPES,
  enrollmentTypeOf,
  firstDayOf,
  parseCompactDay,
  planYearOf,
  type Day,
  type EnrollmentType,
  type Quarter,
  type Reference,
} from '@cler/fehb';
import { openFile } from '@cler/formats';
import { byteOffsetOf, DETAIL_LAYOUTS, endOf, fieldOf, LINE_MARKS, type DetailBatch } from '@cler/layouts';
import { IntList, ssnAt } from '@cler/matching';
import type { CarrierFile } from './carrier-files';

const LAYOUT = DETAIL_LAYOUTS.carrier;
const OFFICE = fieldOf(LAYOUT, 'payrollOffice');
const CODE = fieldOf(LAYOUT, 'enrollmentCode');
const SSN = fieldOf(LAYOUT, 'ssn');
const TYPES = [null, ...ENROLLMENT_TYPES];
const TYPE_BITS = 2;

/** Hears of each enrollee's line, in the order of their numbers. */
export type EnrolleeListener = (enrollee: number, ssn: number, batch: DetailBatch, view: DataView, at: number) => void;

/** The SSN of a line's field where it is usable, or else 0. */
export function usableSsnAt(view: DataView, at: number): number {
  const ssn = ssnAt(view, at);
  return ssn < 0 || ssn % 111_111_111 === 0 || ssn === 123_456_789 ? 0 : ssn;
}

/** One carrier's enrollees as columns, numbered from 0 through its files in force. */
export class Enrollees {
  /** That of the first file. */
  asOf: Day;
  readonly offices: string[] = [''];
  /** For each file, the number after its last enrollee's, and what a `Selection` of its lines needs. */
  readonly files: { end: number; stride: number; noDetails: Int32Array }[] = [];
  ssns: Int32Array = new Int32Array();
  lines: Int32Array = new Int32Array();
  /** The place in `offices`, and below it the place in `TYPES`. */
  private kinds: Int32Array = new Int32Array();
  private readonly typeByCode = new Map<number, number>();
  private readonly officeByHalves = new Map<number, Map<number, number>>();

  constructor(
    private readonly quarter: Quarter,
    private readonly reference: Reference,
  ) {
    this.asOf = firstDayOf(quarter);
  }

  get count(): number {
    return this.ssns.length;
  }

  async read(files: CarrierFile[], listener: EnrolleeListener | null): Promise<void> {
    const [ssns, lines, kinds] = [new IntList(), new IntList(), new IntList()];
    for (const { source, reference = this.reference } of files) {
      const { header, reader, details } = await openFile(source, reference);
      if (this.files.length === 0) this.asOf = parseCompactDay(header?.asOfDate ?? '') ?? this.asOf;
      const noDetails = new IntList();
      for await (const batch of details()) {
        const { bytes, starts, ends, marks } = batch;
        const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
        for (let index = 0; index < batch.count; index++) {
          if (marks[index]! & LINE_MARKS.noDetail) noDetails.push(batch.lines[index]!);
          if (marks[index]! & (LINE_MARKS.noDetail | LINE_MARKS.textPastEnd)) continue;
          const at = starts[index]!;
          const ssn = usableSsnAt(view, at + SSN.start - 1);
          const codeAt =
            ends[index]! - at === LAYOUT.length ? at + CODE.start - 1 : byteOffsetOf(bytes, at, CODE.start);
          listener?.(ssns.length, ssn, batch, view, at);
          ssns.push(ssn);
          lines.push(batch.lines[index]!);
          kinds.push((this.officeAt(bytes, view, at) << TYPE_BITS) | this.typeAt(bytes, view, codeAt));
        }
      }
      this.files.push({ end: ssns.length, stride: reader.stride, noDetails: noDetails.view() });
    }
    [this.ssns, this.lines, this.kinds] = [ssns.view(), lines.view(), kinds.view()];
  }

  /** A number past the last stands for an enrollee whom the files lack. It has no type and no office. */
  typeOf(enrollee: number): EnrollmentType | null {
    return enrollee < this.count ? TYPES[this.kinds[enrollee]! & ((1 << TYPE_BITS) - 1)]! : null;
  }

  officeNumberOf(enrollee: number): number {
    return enrollee < this.count ? this.kinds[enrollee]! >> TYPE_BITS : 0;
  }

  /** -1 where the file has no enrollee on that line. */
  onLine(file: number, line: number): number {
    const { end } = this.files[file]!;
    let low = this.files[file - 1]?.end ?? 0;
    for (let high = end; low < high;) {
      const middle = (low + high) >> 1;
      if (this.lines[middle]! < line) low = middle + 1;
      else high = middle;
    }
    return low < end && this.lines[low] === line ? low : -1;
  }

  private typeAt(bytes: Buffer, view: DataView, at: number): number {
    const key = view.getInt32(at, true) & 0xffffff;
    let type = this.typeByCode.get(key);
    if (type === undefined) {
      const plan = this.reference.plan(
        planYearOf(this.quarter),
        bytes.toString('utf8', at, at + CODE.length).toUpperCase(),
      );
      this.typeByCode.set(key, (type = TYPES.indexOf(plan ? enrollmentTypeOf(plan) : null)));
    }
    return type;
  }

  private officeAt(bytes: Buffer, view: DataView, lineStart: number): number {
    const at = lineStart + OFFICE.start - 1;
    const [first, second] = [view.getInt32(at, true), view.getInt32(at + 4, true)];
    let bySecond = this.officeByHalves.get(first);
    if (!bySecond) this.officeByHalves.set(first, (bySecond = new Map<number, number>()));
    let office = bySecond.get(second);
    if (office === undefined) {
      const id = bytes
        .toString('utf8', at, lineStart + endOf(OFFICE))
        .trim()
        .toUpperCase();
      // An id that is no office's may be anything, an SSN too.
      bySecond.set(second, (office = this.reference.office(id) ? this.offices.push(id) - 1 : 0));
    }
    return office;
  }
}
