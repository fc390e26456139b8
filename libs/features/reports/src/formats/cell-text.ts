import { formatCount, formatMoney } from '@cler/fehb';
import type { Cell, ColumnView } from '../report.dto';

/** A cell as a person reads it. */
export function textOf({ type }: ColumnView, cell: Cell = null): string {
  if (typeof cell !== 'number') return cell ?? '';
  if (type === 'money') return formatMoney(cell);
  if (type === 'share') return `${(cell * 100).toFixed(2)}%`;
  return type === 'count' ? formatCount(cell) : String(cell);
}

export function isFigure({ type }: Pick<ColumnView, 'type'>): boolean {
  return type === 'count' || type === 'money' || type === 'share';
}
