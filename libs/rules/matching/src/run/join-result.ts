import { planYearOf, Reference, type Quarter, type ReferenceData, type Side } from '@cler/fehb';
import { DETAIL_LAYOUTS, readDetail } from '@cler/layouts';
import type { ComparedRecord, QuarterContext } from '../compare';
import { editLine } from '../edit/edit-line';
import type { Fault } from '../edit/edits';
import type { Place } from '../finding';
import { comparedFieldsOf, type ComparedFields } from '../pair/entry';
import type { Excerpt } from './excerpt';
import { unpackLine } from './packed-lines';

/** The lines of one file that did not match on the scans alone, and what the join made of them. */
export interface JoinedFile {
  side: Side;
  submitter: string;
  isTyped: boolean;
  /** Null where no line was read again. */
  excerpt: Excerpt | null;
  /** The lines that the rules must decide on, ascending. */
  open: Int32Array;
  /** Of a payroll file, three numbers for each pair that is still to be compared: its line, the carrier's file and line. */
  pairs: Int32Array;
  /** Of a payroll file, some paired lines that show which names are common, ascending. */
  sampled: Int32Array;
}

/** All that a run needs after its files have been read, as plain data that can cross to a thread. */
export interface JoinResult {
  quarter: Quarter;
  reference: ReferenceData;
  files: JoinedFile[];
}

/** A record brought back from its line, with the outcome of tier 1. */
export interface Detail extends ComparedRecord, Place {
  faults: Fault[];
}

const NO_FAULTS: Fault[] = [];
const MOST_LINE_BYTES = 4 * DETAIL_LAYOUTS.payroll.length;

function indexOf(ascending: Int32Array, value: number): number {
  let low = 0;
  for (let high = ascending.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (ascending[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Makes records of the excerpts' lines when they are asked for, so that memory holds lines and not objects. */
export class ExcerptRecords {
  readonly context: QuarterContext;
  private readonly files: (JoinedFile & { file: number; bytes: DataView | null })[];
  private readonly line = Buffer.alloc(MOST_LINE_BYTES);
  private readonly lineView = new DataView(this.line.buffer, this.line.byteOffset, MOST_LINE_BYTES);

  constructor({ quarter, reference, files }: JoinResult) {
    const submittersOf = (side: Side): Set<string> =>
      new Set(files.filter((file) => file.side === side && !file.isTyped).map((file) => file.submitter));
    this.context = {
      planYear: planYearOf(quarter),
      reference: new Reference(reference),
      submitted: { payroll: submittersOf('payroll'), carrier: submittersOf('carrier') },
    };
    this.files = files.map(({ side, submitter, isTyped, excerpt, open, pairs, sampled }, file) => ({
      // A text that has crossed from another thread is slow as a key, and the constant is not.
      side: side === 'payroll' ? 'payroll' : 'carrier',
      submitter,
      isTyped,
      excerpt,
      open,
      pairs,
      sampled,
      file,
      bytes: excerpt && new DataView(excerpt.bytes.buffer),
    }));
  }

  /** By submitter id, then submission: the order that breaks ties. */
  filesOf(side: Side): (JoinedFile & { file: number })[] {
    return this.files
      .filter((joined) => joined.side === side)
      .sort((a, b) => Number(a.submitter > b.submitter) - Number(a.submitter < b.submitter));
  }

  /** `known` spares working out the record's compared fields again. */
  detailAt(file: number, line: number, known?: ComparedFields): Detail {
    const { side, submitter, excerpt, bytes } = this.files[file]!;
    const { lines, ends, marks: allMarks, passes } = excerpt!;
    const index = indexOf(lines, line);
    const start = index === 0 ? 0 : ends[index - 1]!;
    const length = unpackLine(bytes!, start, ends[index]!, this.lineView);
    const text = this.line.toString(length === DETAIL_LAYOUTS[side].length ? 'latin1' : 'utf8', 0, length);
    const marks = allMarks[index]!;
    const { planYear, reference } = this.context;
    const { record, faults } = passes[index]
      ? { record: readDetail(side, text), faults: NO_FAULTS }
      : editLine(text, marks, { side, submitter, planYear, reference });
    return {
      side,
      submitter,
      file,
      line,
      record,
      faults,
      entry: known ?? comparedFieldsOf(side, submitter, record, text, marks),
    };
  }
}
