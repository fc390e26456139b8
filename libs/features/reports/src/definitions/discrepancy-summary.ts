import { ROLES } from '@cler/access';
import { isError, RECORD_CODES, type Quarter, type RecordCode } from '@cler/fehb';
import { sql } from '@cler/platform';
import { counted, type DiscrepancyFilter } from '@cler/reconciliation';
import { comparedQuarter, type Definition } from '../definition';
import { behind } from '../links';
import { SUMMARY_PARAMETERS } from '../parameters';
import { columnsFor, shareOf, summary, sumsOf, type Column } from '../table';

interface Figures {
  found: number;
  reconciled: number;
  gone: number;
}
type Group = Figures & { codes: RecordCode[] };
type Line = { code?: RecordCode } & Record<'now' | 'before', Figures>;

const column = columnsFor<Line>();

export const discrepancySummary: Definition = {
  name: 'discrepancy-summary',
  title: 'Discrepancy summary',
  description: 'The discrepancies found and reconciled, by error code, beside those of an earlier quarter.',
  roles: ROLES,
  appliesPoiLimit: true,
  parameters: [...SUMMARY_PARAMETERS, 'compare'],

  async make(sources) {
    const { caller, parameters, database } = sources;
    const quarters = { now: parameters.quarter, before: comparedQuarter(sources) };
    const groupsOf = (quarter: Quarter): Promise<Group[]> =>
      database.rows(sql`
        SELECT codes, coalesce(sum(count) FILTER (WHERE found), 0) AS found, coalesce(sum(count) FILTER (WHERE NOT found), 0) AS gone,
          coalesce(sum(count) FILTER (WHERE found AND state = 'resolved'), 0) AS reconciled
        FROM ${counted(caller, { ...parameters, quarter })} d GROUP BY codes`);
    const [now, before] = await Promise.all([groupsOf(quarters.now), groupsOf(quarters.before)]);

    const lineOf = (code?: RecordCode): Line => {
      const sum = (groups: Group[]): Figures =>
        sumsOf(code ? groups.filter(({ codes }) => codes.includes(code)) : groups, 'found', 'reconciled', 'gone');
      return { code, now: sum(now), before: sum(before) };
    };
    const lines = [...new Set([...now, ...before].flatMap(({ codes }) => codes))]
      .filter((code) => (parameters.code ? code === parameters.code : isError(code)))
      .sort()
      .map(lineOf);

    const link =
      (quarter: Quarter, narrower: DiscrepancyFilter) =>
      ({ code = parameters.code as RecordCode }: Line) =>
        behind(sources, { quarter, code, ...narrower });
    const figures = (when: 'now' | 'before', suffix: string): Column<Line>[] => {
      const quarter = quarters[when];
      const share = (line: Line): number | null => shareOf(line[when].reconciled, line[when].found);
      return [
        column(
          `found${suffix}`,
          `Found in ${quarter}`,
          'count',
          (line) => line[when].found,
          link(quarter, { found: true }),
        ),
        column(
          `reconciled${suffix}`,
          `Reconciled in ${quarter}`,
          'count',
          (l) => l[when].reconciled,
          link(quarter, { found: true, state: ['resolved'] }),
        ),
        column(`shareReconciled${suffix}`, `Share in ${quarter}`, 'share', share),
      ];
    };
    const columns = [
      column('code', 'Code', 'id', ({ code }) => code?.toString()),
      column('meaning', 'Meaning', 'text', ({ code }) => code && RECORD_CODES[code]),
      ...figures('now', ''),
      ...figures('before', 'Before'),
      column('foundChange', 'Change in found', 'count', (line) => line.now.found - line.before.found),
      column('reconciledChange', 'Change in reconciled', 'count', (l) => l.now.reconciled - l.before.reconciled),
      column(
        'noLongerFound',
        'No longer found',
        'count',
        (line) => line.now.gone,
        link(quarters.now, { found: false }),
      ),
    ];
    return summary(columns, lines, {
      total: lineOf(),
      notes: [
        'A discrepancy with several codes counts under each of them, and once in the total.',
        'Found means found by the latest run, and reconciled means resolved too.',
        `No longer found are those that only an earlier run of ${quarters.now} found, and those joined to another. No other figure here counts them.`,
      ],
      chart: {
        title: 'Discrepancies by error code',
        type: 'count',
        series: [quarters.before, quarters.now],
        bars: lines.map((line) => ({ label: String(line.code), values: [line.before.found, line.now.found] })),
      },
    });
  },
};
