import { Unreadable, type Source } from '@cler/decoding';
import { countOf, maskSsnsIn, Refusal, type Problem } from '@cler/fehb';
import type { ColumnReading, Columns, HeadingMap } from './column';
import { HeadingMatcher } from './heading-matcher';
import { checkHeadings, findHeadings, guessHeadings, readingsOf, type Headings } from './headings';
import { TABLE_LIMITS, tooLarge, type TableLimits } from './limits';
import { placeOf, type Notices } from './notices';
import { openTable, type OpenTable } from './open-table';
import { RowReader, type RowVisitor } from './row-reader';
import type { Sheet, TableFile } from './sheet';
import { mainHeadings, severalTables, SheetChooser } from './sheet-choice';

export interface TableOptions {
  limits?: TableLimits;
  headings?: HeadingMap;
  /** Whether the table may go on over several sheets. A row's number alone then tells neither its place nor its order. */
  joinsSheets?: boolean;
}

export interface TableReport<C extends Columns> {
  /** How the file was split: `sheet "Roster"`, `semicolon-separated windows-1252`. */
  format: string;
  columns: ColumnReading[];
  /** The columns that the file has. Any other was read as blank. */
  present: (keyof C & string)[];
  /** What was repaired, assumed or left out. */
  notices: Problem[];
}

/** Reads CSV, TSV or xlsx, packed or not, whichever the bytes are. It keeps no rows. */
export class TableReader<C extends Columns> {
  /** The bad cells found so far. */
  problems: Problem[] = [];
  private readonly file: TableFile;
  private readonly matcher: HeadingMatcher;
  /** The best that was found or guessed, also where the table is refused. */
  private main: Headings | undefined;
  private chosen: Headings[] = [];
  private sheetNotices: Problem[] = [];
  private rowNotices: Notices[] = [];

  /** The source is opened several times. The name is for messages. */
  constructor(
    source: Source,
    name: string,
    private readonly columns: C,
    private readonly options: TableOptions = {},
  ) {
    this.file = { source, name: maskSsnsIn(name), limits: options.limits ?? TABLE_LIMITS };
    this.matcher = new HeadingMatcher(columns, options.headings);
  }

  /** What is known so far, also after a refusal. */
  get report(): TableReport<C> {
    const { main, chosen } = this;
    const read = chosen.length > 0 ? chosen : main ? [main] : [];
    return {
      format: read.map(({ sheet }) => sheet.format()).join(' and '),
      columns: main ? readingsOf(main) : [],
      present: Object.keys(this.columns).filter((name) => main?.places.has(name)),
      notices: [...this.sheetNotices, ...this.rowNotices.flatMap((notices) => notices.list())],
    };
  }

  /** The first rows under the headings, with a cell for each of the report's columns. SSNs are not masked. */
  get firstRows(): string[][] {
    if (!this.main) return [];
    const { sheet, start, labels } = this.main;
    return sheet.opening
      .filter(({ number }) => number >= start)
      .map(({ cells }) => labels.flatMap((label, at) => (label === '' ? [] : [cells[at] ?? ''])));
  }

  /**
   * Visits the rows, and pauses after each batch to say whether all were good so far. If a cell is bad, one refusal at
   * the end names each by row and column, and what was visited must be thrown away.
   */
  async *visit(visitor: RowVisitor<C>): AsyncGenerator<boolean> {
    let table: OpenTable | undefined;
    try {
      table = await openTable(this.file);
      this.choose(table.sheets);
      yield* this.visitRows(visitor);
    } catch (error) {
      throw error instanceof Unreadable ? new Refusal('invalid', `${this.file.name}: ${error.message}`) : error;
    } finally {
      await table?.close?.();
    }
  }

  private choose(sheets: Sheet[]): void {
    const { columns, matcher } = this;
    const { name } = this.file;
    const found = sheets.flatMap((sheet) => findHeadings(sheet, matcher) ?? []);
    const main = mainHeadings(found, columns);
    this.main = main ?? guessHeadings(sheets, matcher);
    if (!main) {
      const names = Object.keys(columns).join(', ');
      throw new Refusal('invalid', `${name} has no row of headings. Add one that names its columns: ${names}.`);
    }
    if (main.sheet.name === null) this.chosen = [main];
    else
      ({ chosen: this.chosen, notices: this.sheetNotices } = new SheetChooser(main, columns, name).choose(
        sheets,
        found,
      ));
    if (this.chosen.length > 1 && !this.options.joinsSheets)
      throw severalTables(
        name,
        this.chosen.map(({ sheet }) => sheet),
      );
    for (const headings of this.chosen)
      checkHeadings(headings, columns, name, placeOf(name, { row: headings.start - 1, sheet: this.sheetOf(headings) }));
  }

  private sheetOf({ sheet }: Headings): string | undefined {
    return this.chosen.length > 1 ? (sheet.name ?? undefined) : undefined;
  }

  private async *visitRows(visitor: RowVisitor<C>): AsyncGenerator<boolean> {
    const { name, limits } = this.file;
    const problems: Problem[] = (this.problems = []);
    const refusal = (count: string): Refusal =>
      new Refusal('invalid', `${name} has ${count}, so none of it was taken.`, problems);
    let count = 0;
    this.rowNotices = [];
    for (const headings of this.chosen) {
      const reader = new RowReader({ fileName: name, sheet: this.sheetOf(headings) }, this.columns, headings, problems);
      this.rowNotices.push(reader.notices);
      for await (const rows of headings.sheet.rows()) {
        for (const row of rows) {
          if (row.number >= headings.start && ++count > limits.rows) throw tooLarge(name, limits.rows, 'rows');
          reader.read(row, visitor);
          if (problems.length >= limits.problems) throw refusal(`at least ${countOf(problems.length, 'problem')}`);
        }
        yield problems.length === 0;
      }
    }
    if (problems.length > 0) throw refusal(countOf(problems.length, 'problem'));
  }
}
