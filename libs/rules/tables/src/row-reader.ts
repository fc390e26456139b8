import type { Problem } from '@cler/fehb';
import { BadCell, type Column, type Columns, type RowOf } from './column';
import type { Headings } from './headings';
import { Notices, placeOf } from './notices';
import { OtherRows } from './other-rows';
import { isFilled, UNCALCULATED, type CellMark, type SheetRow } from './sheet';

/** Takes a row whose cells were all read, and may check it against other rows or other data. */
export type RowVisitor<C extends Columns> = (
  row: RowOf<C>,
  refuse: (column: keyof C & string, message: string) => void,
  notice: (column: keyof C & string, message: string) => void,
) => void;

const SPREADSHEET_ERROR = /^#(N\/A|DIV\/0!|NAME\?|GETTING_DATA|[A-Z]{3,8}!|#+)$|^Err:\d{3}$/;
/** Printable ASCII that begins as no error does. */
const PLAIN = /^(?!#|Err:)[ -~]*$/;
// An address may run over several lines, but none of them holds an id of seven digits, or is split like a row.
const SWALLOWED_ROW = /\n.*(\d{7}|\d{3}-\d\d-\d{4}|[;|]|,\S)/;
// UTF-8 that was once read as Windows-1252, the accents of a DOS or old Mac code page, or another script's page.
const GARBLED = /[ÂÃ][\x80-\xbf€–-›Œ-ƒ]|â€|\p{L}[\x80-\x9f‚ƒ„†‡ˆ‰‹¡¢£¤]|\p{Ll}[ŽŠŒŸ]|[\xa1-\xff]{4}/u;

const MARK_NOTICES: Record<CellMark, string> = {
  merged: 'The value of a merged cell was read for each of its rows.',
  rounded: 'A number was rounded as its format shows it.',
  struck: 'A value is struck through, but was read. Delete it or its row if it does not belong.',
};

function flawIn(text: string, isFromText: boolean): string | null {
  if (text === UNCALCULATED)
    return 'Its formula was saved without a result. Open the workbook in Excel, enable editing, and save it again.';
  if (SPREADSHEET_ERROR.test(text))
    return `The spreadsheet shows ${text.slice(0, 14)} in place of a value. Enter the value.`;
  if (text.includes('\ufffd'))
    return 'A character was lost when the file was saved. Type it again, and save as CSV UTF-8.';
  if (isFromText && text.includes('\n') && SWALLOWED_ROW.test(text))
    return 'The cell seems to hold the next rows. Look for a stray quotation mark.';
  return null;
}

/** The cell as it was written, where tidying took nothing from it but spaces. */
function withSpaces(tidied: string, written = ''): string {
  return written.replace(/ +/g, ' ').trim() === tidied ? written.trimEnd() : tidied;
}

/** A column, and the place of its cell in each row, or -1. */
interface PlacedColumn {
  name: string;
  column: Column<unknown>;
  at: number;
  notice: (message: string) => void;
}

/** Reads the rows of one sheet, and gathers what is wrong with them. */
export class RowReader<C extends Columns> {
  readonly notices: Notices;
  private readonly otherRows: OtherRows;
  private readonly isFromText: boolean;
  private readonly placed: PlacedColumn[] = [];
  /** The values that every row has, and a place for each of the others. */
  private readonly template: Record<string, unknown>;
  /** Some programs end every row but the headings with a separator, so the first row may widen the table. */
  private width: number | undefined;
  private row = 0;

  constructor(
    private readonly place: { fileName: string; sheet?: string },
    columns: C,
    private readonly headings: Headings,
    private readonly problems: Problem[],
  ) {
    this.notices = new Notices(place.fileName, place.sheet);
    this.otherRows = new OtherRows(headings, columns);
    this.isFromText = headings.sheet.name === null;
    for (const [name, column] of Object.entries(columns)) {
      const at = headings.places.get(name)?.[0] ?? -1;
      const notice = (message: string): void => this.notice(name, message);
      if (at >= 0 || column.ifAbsent === undefined) this.placed.push({ name, column, at, notice });
    }
    const absent = Object.entries(columns).map(([name, { ifAbsent }]): [string, unknown] => [name, ifAbsent]);
    this.template = Object.fromEntries([...absent, ['row', 0], ['sheet', place.sheet]]);
  }

  read(row: SheetRow, visit: RowVisitor<C>): void {
    this.row = row.number;
    if (row.spans) this.placeMergedValues(row, row.spans);
    if (!this.holdsData(row) || !this.fitsHeadings(row)) return;
    if (row.isHidden) this.notices.add(row.number, 'A hidden or filtered row was read like the others.');
    const problemsBefore = this.problems.length;
    const values: Record<string, unknown> = { ...this.template };
    values.row = row.number;
    for (const placed of this.placed) values[placed.name] = this.readCell(row, placed);
    if (this.problems.length === problemsBefore) visit(values as RowOf<C>, this.refuse, this.notice);
  }

  /** A value that is merged across belongs to the first heading above it. */
  private placeMergedValues({ cells, marks }: SheetRow, spans: Map<number, number>): void {
    for (const [first, last] of [...spans]) {
      const headed = this.headings.labels.findIndex((label, at) => at >= first && at <= last && label !== '');
      if (headed <= first) continue;
      const mark = marks?.get(first);
      if (mark) marks?.set(headed, mark);
      [cells[first], cells[headed]] = ['', cells[first] ?? ''];
      spans.delete(first);
      spans.set(headed, last);
    }
  }

  private holdsData(row: SheetRow): boolean {
    const { start, rows, sheet } = this.headings;
    const isAbove = row.number < start;
    if (isAbove && rows.some((heading) => heading.number === row.number && sheet.opening.includes(heading)))
      return false;
    const reason = this.otherRows.reasonToLeaveOut(row);
    if (reason) this.notices.addLeftOut(row.number, reason);
    else if (isAbove) this.refuse(null, 'This row has an SSN, but stands above the headings. Move the headings up.');
    return !reason && !isAbove;
  }

  private fitsHeadings({ number, cells }: SheetRow): boolean {
    const { labels } = this.headings;
    this.width ??= Math.max(labels.length, cells.length);
    if (this.isFromText && cells.length > labels.length) {
      if (cells.length > this.width || cells.slice(labels.length).some(isFilled)) {
        const counts = `The row has ${cells.length} cells under ${labels.length} headings.`;
        this.refuse(null, `${counts} Put quotation marks around a value that holds the separator.`);
        return false;
      }
    }
    if (this.isFromText && cells.length <= labels.findLastIndex(isFilled))
      this.notices.add(number, 'The row has fewer cells than there are headings. Its last columns were read as blank.');
    if (cells.some((cell, at) => cell !== '' && !labels[at]))
      this.notices.add(number, 'A value under no heading was ignored.');
    return true;
  }

  private readCell(row: SheetRow, placed: PlacedColumn): unknown {
    const { name, column, at, notice } = placed;
    const text = at < 0 ? '' : (row.cells[at] ?? '');
    if (row.marks || row.spans) this.noticeMarks(row, placed);
    try {
      if (text === '' && column.needs === 'value') throw new BadCell('It is blank. Fill it in.');
      const plain = PLAIN.test(text) ? text : this.checked(text, notice);
      const value = column.keepsSpaces ? withSpaces(plain, row.written?.[at]) : plain;
      return column.read(value, notice, this.headings.sheet.dayZero);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      this.refuse(name, error.message);
      return undefined;
    }
  }

  private checked(text: string, notice: PlacedColumn['notice']): string {
    const flaw = flawIn(text, this.isFromText);
    if (flaw) throw new BadCell(flaw);
    if (GARBLED.test(text)) notice('An accented letter looks garbled. Check it, and save the file as CSV UTF-8.');
    return text.replace(/[\p{Cc} ]{2,}|\p{Cc}/gu, ' ').trim();
  }

  private noticeMarks({ marks, spans }: SheetRow, { at, notice }: PlacedColumn): void {
    const mark = marks?.get(at);
    if (mark) notice(MARK_NOTICES[mark]);
    if ([...(spans ?? [])].some(([first, last]) => first < at && at <= last))
      notice('The cell is merged with one to its left. The value was read in that column, and this one as blank.');
  }

  private headingOf(name: string): string {
    return this.headings.labels[this.headings.places.get(name)?.[0] ?? -1] ?? name;
  }

  private readonly notice = (column: string, message: string): void =>
    this.notices.add(this.row, message, this.headingOf(column));

  private readonly refuse = (column: string | null, message: string): void => {
    const { fileName, sheet } = this.place;
    const heading = column === null ? undefined : this.headingOf(column);
    this.problems.push({ where: placeOf(fileName, { row: this.row, sheet }, heading), message });
  };
}
