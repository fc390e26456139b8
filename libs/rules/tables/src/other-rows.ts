import type { Columns } from './column';
import type { Headings } from './headings';
import { isFilled, looksLikeSsn, type SheetRow } from './sheet';

const RULE = /^[-=_+*`~]{3,}$/;
/** "Grand total", and "East Total" or "East Count" as Excel's Subtotal command writes them. */
const TOTAL_LABEL =
  /^(grand |sub-? ?)?totals?\b|\b(sub-?)?totals?:?$|^(grand |record |row )?(count|sum|average)\b|\s(count|sum|average):?$|\bpage \d+( of \d+)?$/i;
const FIGURE = /^[-$(\d][-\d$,.() ]*$/;
const ID = /\d{5}|\d{3}[- ]\d\d[- ]\d{4}/;
const MOST_CELLS_BESIDE_A_TOTAL = 2;

const LEFT_OUT = {
  title: 'A title above the headings was left out.',
  repeated: 'A repeated title or row of headings was left out.',
  rule: 'A ruled line was left out.',
  total: 'A total was left out.',
  remark: 'A remark or the title of a section was left out.',
  unread: 'A row with no value of its own in any column that is read was left out.',
};

const textOf = ({ cells }: SheetRow): string => cells.filter(isFilled).join('\t').toLowerCase();

/** Tells the rows that people put among their data from the data. In doubt a row is data, and its cells are validated. */
export class OtherRows {
  private readonly read: number[];
  private readonly summed: number[];
  private readonly identifying: number[];
  private readonly required: number[];
  private readonly ssn: number;
  private readonly atTheTop: Set<string>;

  constructor(
    private readonly headings: Headings,
    columns: Columns,
  ) {
    const placesOf = (has: (column: Columns[string]) => boolean | undefined): number[] =>
      [...headings.places].flatMap(([name, places]) => (columns[name] && has(columns[name]) ? places : []));
    this.read = placesOf(() => true);
    this.summed = placesOf(({ summed }) => summed);
    this.identifying = placesOf(({ identifies }) => identifies);
    this.required = placesOf(({ needs }) => needs === 'value');
    this.ssn = headings.places.get('ssn')?.[0] ?? -1;
    const titles = headings.sheet.opening.filter(({ number }) => number < headings.start);
    this.atTheTop = new Set([...titles, ...headings.rows].map(textOf));
  }

  /** Says why a row is no data, or gives null. */
  reasonToLeaveOut(row: SheetRow): string | null {
    const { cells, marks, number } = row;
    const hasSsn = this.ssn >= 0 && looksLikeSsn(cells[this.ssn] ?? '');
    if (hasSsn && !marks) return null;
    if (number < this.headings.start) return hasSsn ? null : LEFT_OUT.title;
    if (this.atTheTop.has(textOf(row))) return LEFT_OUT.repeated;

    const isOwn = (at: number): boolean => isFilled(cells[at] ?? '') && marks?.get(at) !== 'merged';
    const own = cells.flatMap((_, at) => (isOwn(at) ? [at] : []));
    if (own.length > 0 && own.every((at) => RULE.test(cells[at] ?? ''))) return LEFT_OUT.rule;
    if (this.isLabeledTotal(row, own)) return LEFT_OUT.total;
    if (own.length === 1 && !hasSsn && this.isRemark(row, own[0] ?? 0)) return LEFT_OUT.remark;
    const read = this.read.filter(isOwn);
    if (read.length === 0) return LEFT_OUT.unread;
    const isBareSum = read.every((at) => this.summed.includes(at)) && !this.identifying.some((at) => cells[at]);
    return isBareSum ? LEFT_OUT.total : null;
  }

  /** A person or a carrier can be named Total too, but has more beside the name than a count and a group's code. */
  private isLabeledTotal({ cells }: SheetRow, own: number[]): boolean {
    const label = own.find((at) => TOTAL_LABEL.test(cells[at] ?? ''));
    if (label === undefined || own.some((at) => !this.summed.includes(at) && looksLikeSsn(cells[at] ?? '')))
      return false;
    if (this.required.length > 1 && this.required.every((at) => own.includes(at))) return false;
    const others = own.filter((at) => at !== label && this.read.includes(at) && !this.summed.includes(at));
    if (others.length > MOST_CELLS_BESIDE_A_TOTAL || others.some((at) => !/\d|^#/.test(cells[at] ?? ''))) return false;
    // Count and Sum are last names far more often than Total is.
    if (/^(count|sum)$/i.test(cells[label] ?? '') && others.length > 0) return false;
    const ids = others.filter((at) => this.identifying.includes(at));
    return ids.length === 0 || (others.length === 1 && FIGURE.test(cells[ids[0] ?? 0] ?? ''));
  }

  /** A footnote, "Page 1 of 2" or "East branch", alone in its row. */
  private isRemark({ cells, spans }: SheetRow, at: number): boolean {
    const text = cells[at] ?? '';
    const isWords = /\p{L}{2}/u.test(text) && !looksLikeSsn(text) && !/\d{9}|\d{3}[- ]\d\d[- ]\d{4}/.test(text);
    if (isWords && spans?.has(at)) return true;
    if (ID.test(text) || /^#[A-Z/\d]+[!?]?$/.test(text)) return false;
    return /^[#*]|\s\S+\s/.test(text) || (this.identifying.includes(at) && isWords && /\s|^\D+$/.test(text));
  }
}
