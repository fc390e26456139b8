import { ROLES } from '@cler/access';
import { isError, RECORD_CODES, type Quarter, type RecordCode } from '@cler/fehb';
import { sql } from '@cler/platform';
import { counted, type State } from '@cler/reconciliation';
import { comparedQuarter, type Definition } from '../definition';
import { behind } from '../links';
import { SUMMARY_PARAMETERS } from '../parameters';
import { columnsFor, shareOf, summary, sumsOf, type Column } from '../table';

const RECONCILED: State[] = ['resolved', 'cleared'];

interface Figures {
  found: number;
  reconciled: number;
}
type Group = Figures & { codes: RecordCode[] };
type Line = { code?: RecordCode } & Record<'now' | 'before', Figures>;

const column = columnsFor<Line>();

export const discrepancySummary: Definition = {
  name: 'discrepancy-summary',
  title: 'Discrepancy summary',
  description: 'The discrepancies found and reconciled, by error code, beside those of an earlier quarter.',
  roles: ROLES,
  parameters: [...SUMMARY_PARAMETERS, 'compare'],

  async make(sources) {
    const { caller, parameters, database } = sources;
    const quarters = { now: parameters.quarter, before: comparedQuarter(sources) };
    const groupsOf = (quarter: Quarter): Promise<Group[]> =>
      database.rows(sql`
        SELECT codes, sum(count) AS found, coalesce(sum(count) FILTER (WHERE state = ANY(${RECONCILED})), 0) AS reconciled
        FROM ${counted(caller, { ...parameters, quarter })} d GROUP BY codes`);
    const [now, before] = await Promise.all([groupsOf(quarters.now), groupsOf(quarters.before)]);

    const lineOf = (code?: RecordCode): Line => {
      const sum = (groups: Group[]): Figures =>
        sumsOf(code ? groups.filter(({ codes }) => codes.includes(code)) : groups, 'found', 'reconciled');
      return { code, now: sum(now), before: sum(before) };
    };
    const lines = [...new Set([...now, ...before].flatMap(({ codes }) => codes))]
      .filter((code) => (parameters.code ? code === parameters.code : isError(code)))
      .sort()
      .map(lineOf);

    const figures = (when: 'now' | 'before', suffix: string): Column<Line>[] => {
      const quarter = quarters[when];
      const link =
        (state?: State[]) =>
        ({ code = parameters.code as RecordCode }: Line) =>
          behind(sources, { quarter, code, state });
      const share = (line: Line): number | null => shareOf(line[when].reconciled, line[when].found);
      return [
        column(`found${suffix}`, `Found in ${quarter}`, 'count', (line) => line[when].found, link()),
        column(`reconciled${suffix}`, `Reconciled in ${quarter}`, 'count', (l) => l[when].reconciled, link(RECONCILED)),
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
    ];
    return summary(columns, lines, {
      total: lineOf(),
      notes: [
        'A discrepancy with several codes counts under each of them, and once in the total.',
        'Reconciled means resolved by an answer, or cleared because a later run no longer found it.',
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
