import type { DiscrepancyFilter } from '@cler/reconciliation';
import type { Sources } from './definition';
import type { Parameters } from './parameters';
import type { Link } from './report.dto';

export function linkTo(report: string | null, filter: Partial<Parameters>): Link {
  const given = Object.entries<Parameters[keyof Parameters]>(filter).filter(([, value]) => value !== undefined);
  return { report, filter: Object.fromEntries(given.map(([name, value]) => [name, String(value)])) };
}

/** The worklist of the discrepancies behind a figure, which the report's own filters narrow too. */
export function behind({ parameters }: Sources, narrower: DiscrepancyFilter = {}): Link {
  return linkTo(null, { ...parameters, compare: undefined, reveal: undefined, ...narrower });
}
