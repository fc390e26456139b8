import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { countOf, formatCount } from '../../text/format';
import { Alert, ProblemList } from '../../ui/alert';
import { LinkButton } from '../../ui/button';
import { useIdInAddress } from '../../ui/filters';
import { LoadedPage } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { Table } from '../../ui/table';
import { When } from '../../ui/values';

export default function ActionUpload(): ReactNode {
  const id = useIdInAddress();
  return (
    <LoadedPage title="Personnel actions" query={useGet('/action-uploads/{id}', { path: { id } })}>
      {({ name, sentBy, receivedAt, rows, added, warningCount, warnings, notices }) => (
        <Page
          title={`Personnel actions, upload ${id}`}
          heading={name}
          lead={
            <>
              Sent by {sentBy} on <When at={receivedAt} />
            </>
          }
          back={{ to: '/personnel-actions', label: 'Personnel actions' }}
          actions={
            <LinkButton look="primary" to="/discrepancies/by-cause">
              See discrepancies by cause
            </LinkButton>
          }
        >
          <Alert tone="success">
            Read {countOf(rows, 'row')}: {formatCount(added)} new.
          </Alert>
          {notices.length > 0 && (
            <Alert tone="info" title="Noticed while reading">
              <ProblemList problems={notices} />
            </Alert>
          )}
          <Card title={countOf(warningCount, 'warning')}>
            <p className="hint">
              A row that breaks a payroll rule still counts. One with an unknown nature of action is left out.
              {warningCount > warnings.length && ` These are the first ${formatCount(warnings.length)}.`}
            </p>
            <Table
              caption="Warnings by row"
              rows={warnings}
              empty="No row breaks a rule."
              columns={[
                { title: 'Row', cell: ({ row }) => formatCount(row) },
                { title: 'Warning', cell: ({ message }) => message },
              ]}
            />
          </Card>
        </Page>
      )}
    </LoadedPage>
  );
}
