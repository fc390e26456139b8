import { formatCount, type Problem } from '@cler/fehb';

const ROWS_LISTED = 5;

export function placeOf(fileName: string, row: number, column?: string): string {
  return `${fileName}, row ${row}${column ? `, column ${column}` : ''}`;
}

/** Gathers what was repaired or assumed, so that a thousand rows with the same repair give one notice. */
export class Notices {
  private readonly groups = new Map<string, { message: string; column?: string; rows: number[]; count: number }>();

  constructor(private readonly fileName: string) {}

  add(row: number, message: string, column?: string): void {
    const key = `${column ?? ''} ${message}`;
    const group = this.groups.get(key) ?? { message, column, rows: [], count: 0 };
    this.groups.set(key, group);
    if (++group.count <= ROWS_LISTED) group.rows.push(row);
  }

  list(): Problem[] {
    return [...this.groups.values()].map(({ message, column, rows, count }) => {
      const more = count > rows.length ? ` and ${formatCount(count - rows.length)} more` : '';
      const where = `${this.fileName}, ${count > 1 ? 'rows' : 'row'} ${rows.join(', ')}${more}`;
      return { where: column ? `${where}, column ${column}` : where, message };
    });
  }
}
