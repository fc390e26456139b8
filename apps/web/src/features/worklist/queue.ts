import type { View } from '../../api/client';

export type Summary = View<'WorklistRows'>['items'][number];

/** The page of the worklist from which a discrepancy was opened. It is fixed then, so answering does not reorder it. */
export interface Queue {
  search: string;
  entries: { id: number; isOwed: boolean }[];
}

export function queueOf(search: string, rows: Summary[], org: string | null): Queue {
  const isOwed = ({ state, officeId, awaitedCarrierIds }: Summary): boolean =>
    state === 'awaiting-carrier'
      ? awaitedCarrierIds.includes(org ?? '')
      : officeId === org && (state === 'open' || state === 'disputed');
  return { search, entries: rows.map((row) => ({ id: row.id, isOwed: isOwed(row) })) };
}
