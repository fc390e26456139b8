import { useState } from 'react';
import type { Filter } from '../../features/worklist/filters';
import type { Summary } from '../../features/worklist/queue';

export interface Selection {
  /** How many are ticked, or `all` that fit the filter. */
  size: number | 'all';
  has: (row: Summary) => boolean;
  mark: (rows: Summary[], isTicked: boolean) => void;
  /** Absent during a search, which the API's filter cannot express. */
  markAll?: () => void;
  clear: () => void;
  /** As the API takes it. */
  body: { filter: Filter } | { ids: number[]; versions: Record<string, number> };
}

const discrepanciesOn = (row: Summary): Pick<Summary, 'id' | 'version'>[] =>
  row.counterpart ? [row, row.counterpart] : [row];

/** Ticks last from page to page, and end when the filter or the search changes. */
export function useSelection(filter: Filter, search: string, shown: Summary[]): Selection {
  const key = JSON.stringify([filter, search]);
  const none = { key, all: false, versions: new Map<number, number>() };
  const [ticks, setTicks] = useState(none);
  if (ticks.key !== key) setTicks(none);
  const { all, versions } = ticks;
  return {
    size: all ? 'all' : versions.size,
    has: ({ id }) => all || versions.has(id),
    mark: (rows, isTicked) => {
      const changed = new Map(all ? shown.flatMap(discrepanciesOn).map(({ id, version }) => [id, version]) : versions);
      for (const { id, version } of rows.flatMap(discrepanciesOn)) {
        if (isTicked) changed.set(id, version);
        else changed.delete(id);
      }
      setTicks({ ...none, versions: changed });
    },
    markAll: search ? undefined : () => setTicks({ ...none, all: true }),
    clear: () => setTicks(none),
    body: all ? { filter } : { ids: [...versions.keys()], versions: Object.fromEntries(versions) },
  };
}
