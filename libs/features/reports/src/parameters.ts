import { day, quarterName } from '@cler/directory';
import { addQuarters, quarterOf, Refusal, type Quarter } from '@cler/fehb';
import { paging } from '@cler/platform';
import { discrepancyFilter, PROPOSAL_STATUSES, STATES } from '@cler/reconciliation';
import { z } from 'zod';
import { FORMATS, type ParameterView, type Setting } from './report.dto';

const BREAKDOWNS = ['office', 'carrier', 'code', 'office-and-code'] as const;

const reportParameters = discrepancyFilter.extend({
  compare: quarterName.optional().describe('An earlier quarter. The one before, unless given.'),
  enrollmentCode: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z\d]{2,3}$/, 'Give an enrollment code, or its first two characters for the whole plan.')
    .optional(),
  periodEnd: day.optional().describe('The last day of a pay period. It decides the quarter.'),
  by: z.enum(BREAKDOWNS).optional().describe('What payments are totaled by, besides the period.'),
  reveal: z.stringbool().optional().describe('`true` shows whole SSNs, and is audited.'),
});
type Given = z.infer<typeof reportParameters>;

export type ParameterName = keyof Given;
export type Parameters = Given & { quarter: Quarter };

export const reportQuery = reportParameters.extend({
  format: z.enum(FORMATS, `Choose one of ${FORMATS.join(', ')}.`).default('json'),
  page: paging.shape.page.unwrap().optional().describe('For JSON only. Without it, all rows come.'),
  pageSize: paging.shape.pageSize,
});
export type ReportQuery = z.infer<typeof reportQuery>;

const FIELDS: Partial<Record<ParameterName, Omit<ParameterView, 'name'>>> = {
  quarter: { label: 'Quarter', kind: 'quarter' },
  compare: { label: 'Compared with', kind: 'quarter' },
  office: { label: 'Payroll office', kind: 'office' },
  carrier: { label: 'Carrier', kind: 'carrier' },
  code: { label: 'Error code', kind: 'number' },
  enrollmentCode: { label: 'Enrollment code', kind: 'text' },
  periodEnd: { label: 'Period ending', kind: 'text' },
  by: { label: 'Totals by', kind: 'choice', choices: [...BREAKDOWNS] },
  state: { label: 'State', kind: 'choice', choices: [...STATES] },
  found: { label: 'Found by the latest run', kind: 'flag' },
  agency: { label: 'Agency', kind: 'text' },
  poi: { label: 'POI', kind: 'text' },
  failCount: { label: 'Fail count at least', kind: 'number' },
  transmission: { label: 'Transmission', kind: 'number' },
  cause: { label: 'Cause', kind: 'text' },
  reason: { label: 'Reason', kind: 'text' },
  action: { label: 'Action', kind: 'text' },
  response: { label: 'Carrier response', kind: 'text' },
  asked: { label: 'Carrier was asked to correct', kind: 'flag' },
  proposal: { label: 'Proposal', kind: 'choice', choices: [...PROPOSAL_STATUSES] },
  reveal: { label: 'Show whole SSNs', kind: 'flag' },
};

const ALL = Object.keys(reportParameters.shape) as ParameterName[];
const NOT_OF_DISCREPANCIES: ParameterName[] = ['compare', 'enrollmentCode', 'periodEnd', 'by'];

export const LISTING_PARAMETERS = ALL.filter((name) => !NOT_OF_DISCREPANCIES.includes(name));
export const SUMMARY_PARAMETERS = ['quarter', 'office', 'carrier', 'code', 'agency', 'poi', 'failCount'] as const;
export const ANSWER_SUMMARY_PARAMETERS = [...SUMMARY_PARAMETERS, 'found'] as const;

/** A filter that the worklist gains is offered as plain text until it has a field here. */
export function fieldOf(name: ParameterName): ParameterView {
  return { name, label: name, kind: 'text', ...FIELDS[name] };
}

/** The parameters that a report takes, with their defaults. A filter that it cannot apply is refused, not dropped. */
export function parametersFor(taken: readonly ParameterName[], given: Given, current: Quarter): Parameters {
  const present = ALL.filter((name) => given[name] !== undefined && given[name] !== '');
  const stray = present.filter((name) => !taken.includes(name) && name !== 'compare' && name !== 'reveal');
  if (stray.length) {
    const problems = stray.map((where) => ({ where, message: 'This report has no such filter. Leave it out.' }));
    throw new Refusal('invalid', `This report takes only these parameters: ${taken.join(', ')}.`, problems);
  }
  const applied: Given = Object.fromEntries(present.filter((n) => taken.includes(n)).map((n) => [n, given[n]]));
  // So that a report's total is that of findings.csv, unless the request is for those that are no longer found.
  if (taken.includes('found') && !applied.state?.includes('cleared')) applied.found ??= true;
  if (applied.periodEnd) applied.quarter = quarterOf(applied.periodEnd);
  const quarter = given.quarter ?? current;
  if (!taken.includes('compare')) return { quarter, ...applied };
  const compare = given.compare ?? addQuarters(quarter, -1);
  if (compare < quarter) return { quarter, compare, ...applied };
  const message = `Compare ${quarter} with an earlier quarter.`;
  throw new Refusal('invalid', message, [{ where: 'compare', message }]);
}

export function settingsOf(parameters: Parameters): Setting[] {
  return (Object.keys(parameters) as ParameterName[]).map((name) => {
    const value = parameters[name];
    return {
      name,
      label: fieldOf(name).label,
      value: typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value),
    };
  });
}
