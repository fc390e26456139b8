import type { Problem } from '@cler/fehb';
import { BadCell, type Columns, type RowOf } from './column';
import type { Headings } from './headings';
import { Notices, placeOf } from './notices';
import { isFilled, type SheetRow } from './sheet';

/** Takes a row whose cells were all read, and may check it against other rows or other data. */
export type RowVisitor<C extends Columns> = (
  row: RowOf<C>,
  refuse: (column: keyof C & string, message: string) => void,
  notice: (column: keyof C & string, message: string) => void,
) => void;

const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|SPILL!|#+)$/;
const TOTAL_LABEL = /^(grand |sub-? ?)?totals?\b/i;
// An address may run over several lines, but none of them holds an id of seven digits, or is split like a row.
const SWALLOWED_ROW = /\n.*(\d{7}|\d{3}-\d\d-\d{4}|[;|]|,\S)/;
const RULE = /^[-=_+*`~]{3,}$/;
// UTF-8 that was once read as Windows-1252, the accents of a DOS or old Mac code page, or another script's page.
const GARBLED = /[ÂÃ][\x80-\xbf€–-›Œ-ƒ]|â€|\p{L}[\x80-\x9f‚ƒ„†‡ˆ‰‹¡¢£¤]|\p{Ll}[ŽŠŒŸ]|[\xa1-\xff]{4}/u;

function isTotal(filled: string[]): boolean {
  const [label = '', ...figures] = filled;
  const isFigure = (cell: string): boolean =>
    /^[-$(\d][-\d$,.() ]*$/.test(cell) && !/^\d{3}[- ]?\d\d[- ]?\d{4}$/.test(cell);
  return TOTAL_LABEL.test(label) && figures.length <= 2 && figures.every(isFigure);
}

/** A footnote, or a line such as "Page 1 of 2": words in the first column, and nothing that could be an id. */
function isRemark([first = '', ...others]: string[]): boolean {
  return !others.some(isFilled) && /^[#*]|\s\S+\s/.test(first) && !/\d{5}|\d{3}[- ]\d\d[- ]\d{4}/.test(first);
}

function flawIn(text: string): string | null {
  if (SPREADSHEET_ERROR.test(text))
    return `The spreadsheet shows ${text.slice(0, 8)} in place of a value. Enter the value.`;
  if (text.includes('\ufffd'))
    return 'A character was lost when the file was saved. Type it again, and save as CSV UTF-8.';
  if (text.includes('\n') && SWALLOWED_ROW.test(text)) {
    return 'The cell seems to hold the next rows. Look for a stray quotation mark.';
  }
  return null;
}

/** Reads the rows under the headings, and gathers what is wrong with them. */
export class RowReader<C extends Columns> {
  readonly problems: Problem[] = [];
  readonly notices: Notices;
  /** Some programs end every row but the headings with a separator, so the first row may widen the table. */
  private width: number | undefined;
  private readonly summed: number[];

  constructor(
    private readonly fileName: string,
    private readonly columns: C,
    private readonly headings: Headings,
    private readonly visit: RowVisitor<C>,
  ) {
    this.notices = new Notices(fileName);
    this.summed = [...headings.places].flatMap(([name, places]) => (columns[name]?.summed ? places : []));
  }

  read(row: SheetRow): void {
    if (!this.holdsData(row) || !this.fitsHeadings(row)) return;
    const problemsBefore = this.problems.length;
    const values: Record<string, unknown> = { row: row.number };
    for (const name in this.columns) values[name] = this.readCell(row, name);
    if (this.problems.length > problemsBefore) return;
    this.visit(
      values as RowOf<C>,
      (column, message) => this.refuse(row, message, column),
      (column, message) => this.notices.add(row.number, message, this.headingOf(column)),
    );
  }

  private holdsData({ number, cells }: SheetRow): boolean {
    const filled = cells.filter(isFilled);
    if (filled.every((cell) => RULE.test(cell))) return false;
    if (this.headings.row.cells.every((heading, at) => heading === (cells[at] ?? ''))) return false;
    const isSum = filled.length === 1 && this.summed.some((at) => isFilled(cells[at] ?? ''));
    if (!isSum && !isTotal(filled) && !isRemark(cells)) return true;
    this.notices.add(number, 'A total or a remark was left out.');
    return false;
  }

  private fitsHeadings(row: SheetRow): boolean {
    const headings = this.headings.row.cells;
    this.width ??= Math.max(headings.length, row.cells.length);
    if (row.cells.length > this.width || row.cells.slice(headings.length).some(isFilled)) {
      const counts = `The row has ${row.cells.length} cells under ${headings.length} headings.`;
      this.refuse(row, `${counts} Put quotation marks around a value that holds the separator.`);
      return false;
    }
    if (row.cells.length <= headings.findLastIndex(isFilled)) {
      this.notices.add(
        row.number,
        'The row has fewer cells than there are headings. Its last columns were read as blank.',
      );
    }
    if (row.cells.some((cell, at) => cell !== '' && headings[at] === '')) {
      this.notices.add(row.number, 'A value under no heading was ignored.');
    }
    return true;
  }

  private readCell(row: SheetRow, name: string): unknown {
    const column = this.columns[name];
    const at = this.headings.places.get(name)?.[0];
    if (at === undefined && column?.ifAbsent !== undefined) return column.ifAbsent;
    const text = at === undefined ? '' : (row.cells[at] ?? '');
    try {
      const flaw = text === '' ? column?.needs === 'value' && 'It is blank. Fill it in.' : flawIn(text);
      if (flaw) throw new BadCell(flaw);
      const notice = (message: string): void => this.notices.add(row.number, message, this.headingOf(name));
      if (GARBLED.test(text)) notice('An accented letter looks garbled. Check it, and save the file as CSV UTF-8.');
      return column?.read(text.replace(/[\p{Cc} ]{2,}|\p{Cc}/gu, ' ').trim(), notice);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      this.refuse(row, error.message, name);
      return undefined;
    }
  }

  private headingOf(name: string): string {
    const at = this.headings.places.get(name)?.[0] ?? -1;
    return this.headings.row.cells[at]?.replace(/\s+/g, ' ').slice(0, 60) ?? name;
  }

  private refuse(row: SheetRow, message: string, column?: string): void {
    this.problems.push({ where: placeOf(this.fileName, row.number, column && this.headingOf(column)), message });
  }
}
