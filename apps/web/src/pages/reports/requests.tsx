import type { ReactNode } from 'react';
import { apiAddress, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { Download } from '../../ui/button';
import { useAddress } from '../../ui/filters';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Progress, Status, When } from '../../ui/values';
import { FORMATS } from './exports';

export function Requests(): ReactNode {
  const [paging] = useAddress('page');
  const query = useGet('/report-requests', {
    query: paging,
    pollWhile: ({ items }) => items.some(({ status }) => status === 'queued' || status === 'running'),
  });
  if (!query.data?.total && !query.error) return null;
  return (
    <Card title="Your requested reports">
      <PagedTable
        caption="Your requested reports"
        query={query}
        columns={[
          {
            title: 'Report',
            cell: ({ title, parameters }) => (
              <>
                {title} <small>{parameters.map(({ label, value }) => `${label}: ${value}`).join(' · ')}</small>
              </>
            ),
          },
          { title: 'Requested', cell: ({ requestedAt }) => <When at={requestedAt} /> },
          { title: 'Kept until', cell: ({ expiresAt }) => <When at={expiresAt} /> },
          {
            title: 'Status',
            cell: (request) => (
              <div aria-live="polite">
                <RequestStatus {...request} />
              </div>
            ),
          },
        ]}
      />
    </Card>
  );
}

function RequestStatus({ id, status, progress, format, error }: View<'ReportRequest'>): ReactNode {
  if (status === 'running') return <Progress label="Running" share={progress || undefined} />;
  return (
    <>
      <Status of={status} /> {error}
      {status === 'ready' && (
        <Download look="link" href={apiAddress(`/report-requests/${id}/file`)}>
          Download {FORMATS[format]}
        </Download>
      )}
    </>
  );
}
