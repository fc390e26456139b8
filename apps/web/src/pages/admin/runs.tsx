import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address, answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { formatCount, formatQuarter } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { QuarterFilter, useAddress, useQuarter } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import type { Column } from '../../ui/table';
import { Progress, Status, When } from '../../ui/values';

type Run = View<'Run'>;

const TOTALS = {
  matched: 'Matched',
  warning: 'Warnings',
  discrepant: 'Discrepant',
  rejected: 'Rejected',
  'not-compared': 'Not compared',
};

export default function Runs(): ReactNode {
  const { actsAs } = useAppData();
  const quarter = useQuarter();
  const [paging] = useAddress('page');
  const query = useGet('/quarters/{quarter}/reconciliations', {
    path: { quarter },
    query: paging,
    pollWhile: ({ items }) => items.some(({ status }) => status === 'queued' || status === 'running'),
  });
  const totals = Object.entries(TOTALS).map(([status, title]): Column<Run> => ({
    title,
    numeric: true,
    cell: ({ totals }) => totals && formatCount(totals[status] ?? 0),
  }));
  return (
    <Page
      title="Runs"
      lead="The reconciliation runs by itself after the cut-off. The figures count records."
      actions={
        <>
          <QuarterFilter />
          {actsAs('opm', 'admin') && (
            <ConfirmButton
              look="primary"
              label="Reconcile now"
              question={`Reconcile ${formatQuarter(quarter)}?`}
              run={() => answerOf(api.POST('/quarters/{quarter}/reconciliations', { params: { path: { quarter } } }))}
              notice="The run is queued."
            >
              Offices and carriers see its findings as soon as it completes. The answers that they have given stay.
            </ConfirmButton>
          )}
        </>
      }
    >
      <PagedTable
        caption="Runs"
        query={query}
        empty="This quarter has not been reconciled yet."
        columns={[
          {
            title: 'Requested',
            cell: ({ id, requestedAt, requestedBy }) => (
              <>
                <When at={requestedAt} />{' '}
                <small>
                  Run {id}, by {requestedBy}
                </small>
              </>
            ),
          },
          { title: 'Status', cell: (run) => <RunStatus {...run} /> },
          { title: 'Files', numeric: true, cell: ({ files }) => formatCount(files) },
          ...totals,
        ]}
      />
    </Page>
  );
}

function RunStatus({ status, progress, published, quarter, error }: Run): ReactNode {
  return (
    <div aria-live="polite">
      {status === 'running' ? <Progress label="Running" share={progress} /> : <Status of={status} />}
      <small>
        {published ? <Link to={address('/discrepancies', { quarter })}>Its findings are in force</Link> : error}
      </small>
    </div>
  );
}
