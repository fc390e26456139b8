import { ROLES } from '@cler/access';
import type { ResponseCode } from '@cler/directory';
import { sql, trusted } from '@cler/platform';
import { discrepanciesFitting, NO_CODE, UNSETTLED, type DiscrepancyFilter } from '@cler/reconciliation';
import type { Definition, Sources } from '../definition';
import { behind } from '../links';
import { ANSWER_SUMMARY_PARAMETERS } from '../parameters';
import type { Link } from '../report.dto';
import { columnsFor, shareOf, summary, sumsOf, type Table } from '../table';

interface Line {
  /** Null for those with no answer, and absent in the total. */
  code?: number | null;
  count: number;
  unsettled: number;
  atStake: number;
}

interface Breakdown {
  kind: ResponseCode['kind'];
  title: string;
  unanswered: string;
  among?: DiscrepancyFilter;
}

const column = columnsFor<Line>();

async function byAnswer(sources: Sources, { kind, title, unanswered, among }: Breakdown): Promise<Table> {
  const { caller, parameters, database, responseCodes } = sources;
  const lines = await database.rows<Line>(sql`
    SELECT ${trusted(kind)} AS code, count(*), count(*) FILTER (WHERE state = ANY(${UNSETTLED})) AS unsettled,
      sum(at_stake) AS at_stake
    FROM ${discrepanciesFitting(caller, { ...parameters, ...among })} d GROUP BY 1 ORDER BY 1`);
  const total = sumsOf(lines, 'count', 'unsettled', 'atStake');

  const meaning = ({ code }: Line): string | undefined =>
    code === null ? unanswered : responseCodes.find((known) => known.code === code)?.title;
  const link = ({ code }: Line, state?: DiscrepancyFilter['state']): Link =>
    behind(sources, { ...among, state, [kind]: code === null ? NO_CODE : code?.toString() });
  const columns = [
    column('code', title, 'id', ({ code }) => code?.toString()),
    column('meaning', 'Meaning', 'text', meaning),
    column('discrepancies', 'Discrepancies', 'count', ({ count }) => count, link),
    column('share', 'Share', 'share', ({ count }) => shareOf(count, total.count)),
    column(
      'unsettled',
      'Still unsettled',
      'count',
      (line) => line.unsettled,
      (line) => link(line, [...UNSETTLED]),
    ),
    column('atStake', 'Premium a year', 'money', ({ atStake }) => atStake, link),
  ];
  return summary(columns, lines, {
    total,
    notes: [`Each discrepancy counts once, under its latest ${kind}.`],
    chart: {
      title: `Discrepancies by ${kind}`,
      type: 'count',
      series: ['Discrepancies'],
      bars: lines.map((line) => ({ label: meaning(line) ?? String(line.code), values: [line.count] })),
    },
  });
}

const FOR_ALL = { roles: ROLES, appliesPoiLimit: true, parameters: ANSWER_SUMMARY_PARAMETERS };

export const reasonSummary: Definition = {
  ...FOR_ALL,
  name: 'reason-summary',
  title: 'Reconciliation reason summary',
  description: 'Why the discrepancies arose, by the reasons that the payroll offices gave.',
  make: (sources) => byAnswer(sources, { kind: 'reason', title: 'Reason', unanswered: 'Not answered' }),
};

export const actionSummary: Definition = {
  ...FOR_ALL,
  name: 'action-summary',
  title: 'Reconciliation action summary',
  description: 'The corrections to be made, by the actions that the payroll offices chose.',
  make: (sources) => byAnswer(sources, { kind: 'action', title: 'Action', unanswered: 'Not answered' }),
};

export const responseSummary: Definition = {
  ...FOR_ALL,
  name: 'response-summary',
  title: 'Carrier corrective action response summary',
  description: 'How the carriers responded where an office asked them to correct.',
  make: (sources) =>
    byAnswer(sources, { kind: 'response', title: 'Response', unanswered: 'No response yet', among: { asked: true } }),
};
