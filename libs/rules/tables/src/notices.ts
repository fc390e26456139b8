import { formatCount, type Problem } from '@cler/fehb';

const ROWS_LISTED = 5;
const ROWS_LISTED_IF_LEFT_OUT = 1_000;

export interface RowPlace {
  row: number;
  /** Given where several sheets are read. */
  sheet?: string;
}

const sheetPart = (sheet?: string): string => (sheet === undefined ? '' : `sheet "${sheet}", `);
const columnPart = (column?: string): string => (column ? `, column ${column}` : '');

/** `row 12`, `sheet "Page2", row 3` */
export function rowName({ row, sheet }: RowPlace): string {
  return `${sheetPart(sheet)}row ${row}`;
}

export function placeOf(fileName: string, place: RowPlace, column?: string): string {
  return `${fileName}, ${rowName(place)}${columnPart(column)}`;
}

/** Gathers what one sheet's rows needed, so that a thousand rows with the same repair give one notice. */
export class Notices {
  private readonly groups = new Map<string, { message: string; column?: string; rows: number[]; count: number }>();

  constructor(
    private readonly fileName: string,
    private readonly sheet?: string,
  ) {}

  add(row: number, message: string, column?: string, listed = ROWS_LISTED): void {
    const key = `${column ?? ''} ${message}`;
    let group = this.groups.get(key);
    if (!group) this.groups.set(key, (group = { message, column, rows: [], count: 0 }));
    if (++group.count <= listed) group.rows.push(row);
  }

  /** Lists far more rows, since whoever checks that nobody was lost has to find each. */
  addLeftOut(row: number, message: string): void {
    this.add(row, message, undefined, ROWS_LISTED_IF_LEFT_OUT);
  }

  list(): Problem[] {
    return [...this.groups.values()].map(({ message, column, rows, count }) => {
      const more = count > rows.length ? ` and ${formatCount(count - rows.length)} more` : '';
      const numbers = `${count > 1 ? 'rows' : 'row'} ${rows.join(', ')}${more}`;
      return { where: `${this.fileName}, ${sheetPart(this.sheet)}${numbers}${columnPart(column)}`, message };
    });
  }
}
