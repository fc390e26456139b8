import {
  byteOffsetOf,
  CONTROL_LAYOUT,
  DETAIL_LAYOUTS,
  fieldOf,
  LINE_MARKS,
  PAY_PERIOD_MARK,
  readAmount,
  SIDE_LETTERS,
  writeLine,
  type DetailBatch,
  type Header,
} from '@cler/layouts';

const AMOUNT = fieldOf(DETAIL_LAYOUTS.payroll, 'amount');
const [LF, QUESTION_MARK] = [0x0a, 0x3f];

/** Writes what a reader gives as a balanced enrollment file in the standard layout. */
export class EnrollmentFileWriter {
  private readonly totals = { count: 0, total: 0 };

  constructor(private readonly heading: Omit<Header, 'line' | 'count' | 'total'>) {}

  header(): Buffer {
    return this.control('H', {});
  }

  details({ side, count, bytes, starts, ends, marks }: DetailBatch): Buffer {
    let size = 2 * count;
    for (let index = 0; index < count; index++) size += ends[index]! - starts[index]!;
    const lines = Buffer.allocUnsafe(size);
    let filled = 0;
    for (let index = 0; index < count; index++) {
      const [start, end] = [starts[index]!, ends[index]!];
      filled += bytes.copy(lines, filled, start, end);
      // So that the line is rejected again, as the one that was sent is.
      if (marks[index]! & LINE_MARKS.textPastEnd) lines[filled++] = QUESTION_MARK;
      lines[filled++] = LF;
      if (side !== 'payroll') continue;
      const at =
        end - start === DETAIL_LAYOUTS.payroll.length
          ? start + AMOUNT.start - 1
          : byteOffsetOf(bytes, start, AMOUNT.start);
      this.totals.total +=
        readAmount(
          bytes
            .toString('latin1', at, at + AMOUNT.length)
            .trim()
            .toUpperCase(),
        ) ?? 0;
    }
    this.totals.count += count;
    return lines.subarray(0, filled);
  }

  footer(): Buffer {
    const { count, total } = this.totals;
    return this.control('F', this.heading.side === 'payroll' ? { count, total } : { count });
  }

  /** A value may be wrong, since the file is written before it is validated. */
  private control(recordType: string, figures: { count?: number; total?: number }): Buffer {
    const { side, quarter, isPayPeriod, ...rest } = this.heading;
    const mark = isPayPeriod && recordType === 'H' ? PAY_PERIOD_MARK : '';
    const texts = {
      ...rest,
      recordType,
      side: SIDE_LETTERS[side],
      year: quarter.slice(0, 4),
      quarter: quarter.slice(5),
    };
    const asText = CONTROL_LAYOUT.fields.map((field) => ({ ...field, kind: 'text' as const }));
    return Buffer.from(
      `${writeLine({ ...CONTROL_LAYOUT, fields: asText }, { ...texts, count: figures.count, total: figures.total })}${mark}\n`,
    );
  }
}
