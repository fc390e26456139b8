import { discrepancyFilter } from '@cler/reconciliation';
import type { Selection } from './answer-filter';
import { PARTY, type Sources } from './definition';
import type { Parameters } from './parameters';
import type { Link } from './report.views';

export function linkTo(report: string | null, filter: Partial<Parameters>): Link {
  const given = Object.entries<Parameters[keyof Parameters]>(filter).filter(([, value]) => value !== undefined);
  return { report, filter: Object.fromEntries(given.map(([name, value]) => [name, String(value)])) };
}

/**
 * The way to the discrepancies behind a figure, which the report's own filters narrow too. It is the worklist where
 * that has the filters, and otherwise the caller's reconciliation listing.
 */
export function behind({ caller, parameters }: Sources, narrower: Partial<Selection> = {}): Link {
  const link = linkTo(null, { ...parameters, compare: undefined, reveal: undefined, ...narrower });
  const fitsWorklist = Object.keys(link.filter).every((name) => name in discrepancyFilter.shape);
  return fitsWorklist ? link : { ...link, report: `${PARTY[caller.side ?? 'payroll'].name}-reconciliation` };
}
