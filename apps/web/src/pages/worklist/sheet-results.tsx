import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { View } from '../../api/client';
import { capitalized, countOf, formatCount } from '../../text/format';
import { Alert, ProblemList } from '../../ui/alert';
import { Pager } from '../../ui/paged-table';
import { Table } from '../../ui/table';
import { Codes, Status, Tag } from '../../ui/values';

const PAGE_SIZE = 50;

type Result = View<'AnswerSheetResult'>;
type Row = Result['results'][number];

/** What needs a look comes first: endings of coverage, and then refusals. */
const rankOf = ({ ok, endsCoverage }: Row): number => (endsCoverage ? 0 : ok ? 2 : 1);

interface Props {
  result: Result;
  isSaved: boolean;
  /** Stands between the summary and the rows. */
  children: ReactNode;
}

export function SheetResults({ result, isSaved, children }: Props): ReactNode {
  const [page, turnTo] = useState(1);
  const { done, refused, blank, notices } = result;
  const rows = result.results.toSorted((a, b) => rankOf(a) - rankOf(b));
  const endings = rows.filter(({ endsCoverage }) => endsCoverage).length;
  const [from, to] = [(page - 1) * PAGE_SIZE, Math.min(page * PAGE_SIZE, rows.length)];
  return (
    <div className="loaded">
      <div role="status">
        <Alert
          tone={isSaved ? 'success' : 'info'}
          title={
            isSaved ? `Saved ${countOf(done, 'answer')}.` : `Nothing is saved yet. ${countOf(done, 'answer')} can be.`
          }
        >
          {refused > 0 && `Refused: ${countOf(refused, 'row')}. `}
          {blank > 0 && `With no answer, and left alone: ${countOf(blank, 'row')}.`}
          <ProblemList problems={notices} />
        </Alert>
        {endings > 0 && (
          <Alert tone="warning">
            {countOf(endings, 'enrollee')} will lose coverage by these answers. Those rows come first.
          </Alert>
        )}
      </div>
      <div className="buttons">{children}</div>
      <Table
        caption="The answered rows"
        rows={rows.slice(from, to).map((row) => ({ id: row.row, row }))}
        empty="No row has an answer."
        columns={[
          { title: 'Row', cell: ({ row }) => capitalized(row.row) },
          {
            title: 'Enrollee',
            cell: ({ row: { id, name } }) =>
              id && (
                <Link to={`/discrepancies/${id}`} target="_blank">
                  {name || `No. ${id}`}
                </Link>
              ),
          },
          { title: 'Answer', cell: ({ row }) => <Codes codes={[row.reason, row.action]} /> },
          { title: isSaved ? 'Result' : 'Will be', cell: ({ row }) => <Outcome {...row} /> },
        ]}
      />
      <Pager page={page} hasNext={to < rows.length} turnTo={turnTo}>
        {rows.length > 0 && `${formatCount(from + 1)}–${formatCount(to)} of ${formatCount(rows.length)}`}
      </Pager>
    </div>
  );
}

function Outcome({ state, endsCoverage, detail }: Row): ReactNode {
  return (
    <>
      {state ? <Status of={state} /> : <Tag tone="bad">Refused</Tag>}{' '}
      {endsCoverage && <Tag tone="attention">Ends coverage</Tag>}
      {detail && <small>{detail}</small>}
    </>
  );
}
