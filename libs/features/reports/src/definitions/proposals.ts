import { CAUSE_TITLES, type Cause } from '@cler/causes';
import { joinSql, sql, trusted } from '@cler/platform';
import { discrepanciesFitting, proposalIs, seesCause } from '@cler/reconciliation';
import { staffAnd, type Definition } from '../definition';
import { behind } from '../links';
import { ANSWER_SUMMARY_PARAMETERS } from '../parameters';
import type { Link } from '../report.dto';
import { columnsFor, shareOf, summary, sumsOf, type Column } from '../table';

const STATUSES = ['made', 'accepted', 'declined', 'unanswered'] as const;
type Status = (typeof STATUSES)[number];

/** The cause is null for those that have none, and absent in the total. */
type Line = { cause?: Cause | null } & Record<Status | 'count', number>;

const column = columnsFor<Line>();
const titleOf = ({ cause }: Line): string => (cause ? CAUSE_TITLES[cause] : 'No cause found');

export const proposals: Definition = {
  name: 'proposals',
  title: 'Proposals made and accepted',
  description: 'How many discrepancies came with a proposed answer, and how many of those the offices accepted.',
  roles: staffAnd('payroll'),
  appliesPoiLimit: true,
  parameters: ANSWER_SUMMARY_PARAMETERS,

  async make(sources) {
    const { caller, parameters, database } = sources;
    const counts = STATUSES.map((name) => sql`count(*) FILTER (WHERE ${proposalIs(caller, name)}) AS ${trusted(name)}`);
    const lines = await database.rows<Line>(sql`
      SELECT * FROM (
        SELECT CASE WHEN ${seesCause(caller)} THEN cause END AS cause, count(*), ${joinSql(counts)}
        FROM ${discrepanciesFitting(caller, parameters)} d GROUP BY 1
      ) causes ORDER BY cause IS NULL, count DESC, cause`);

    const all = ({ cause }: Line): Link => behind(sources, cause === null ? { proposal: 'no-cause' } : { cause });
    const counting = (proposal: Status, key: string, title: string): Column<Line> =>
      column(
        key,
        title,
        'count',
        (line) => line[proposal],
        ({ cause }) => behind(sources, { cause: cause ?? undefined, proposal }),
      );
    const columns = [
      column('cause', 'Likely cause', 'text', titleOf),
      column('discrepancies', 'Discrepancies', 'count', ({ count }) => count, all),
      counting('made', 'proposed', 'With a proposal'),
      column('shareProposed', 'Share with a proposal', 'share', ({ made, count }) => shareOf(made, count)),
      counting('accepted', 'accepted', 'Accepted'),
      counting('declined', 'declined', 'Answered otherwise'),
      counting('unanswered', 'unanswered', 'Not answered'),
      column('shareAccepted', 'Share accepted', 'share', ({ accepted, made }) => shareOf(accepted, made)),
    ];
    return summary(columns, lines, {
      total: sumsOf(lines, 'count', ...STATUSES),
      notes: ["A proposal counts as accepted when the office's reason and action both equal it."],
      chart: {
        title: 'Proposals by cause',
        type: 'count',
        series: ['Proposed', 'Accepted'],
        bars: lines.filter(({ made }) => made).map((l) => ({ label: titleOf(l), values: [l.made, l.accepted] })),
      },
    });
  },
};
