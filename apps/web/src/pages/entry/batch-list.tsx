import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { formatCount } from '../../text/format';
import { ActionButton } from '../../ui/action-button';
import { QuarterFilter, useQuarter } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { Table } from '../../ui/table';
import { Status, When } from '../../ui/values';

export default function Batches(): ReactNode {
  const { actsAs } = useAppData();
  const quarter = useQuarter();
  const query = useGet('/entry-batches', { query: { quarter } });
  const begin = (label: string, copyLastQuarter: boolean): ReactNode => (
    <ActionButton
      look={copyLastQuarter ? 'plain' : 'primary'}
      run={() => answerOf(api.POST('/entry-batches', { body: { quarter, copyLastQuarter } }))}
      leadsTo={({ id }) => `/entry/${id}`}
    >
      {label}
    </ActionButton>
  );
  return (
    <Page
      title="Online entry"
      lead="Type in the enrollees that your file leaves out. A batch adds to your file, and does not stand in for it."
      actions={
        <>
          <QuarterFilter />
          {actsAs('payroll') && begin("Copy last quarter's", true)}
          {actsAs('payroll') && begin('Begin a batch', false)}
        </>
      }
    >
      <Loaded query={query}>
        {(batches) => (
          <Table
            caption="Batches"
            rows={batches}
            empty="No batch has been begun in this quarter."
            columns={[
              { title: 'Batch', cell: ({ id }) => <Link to={`/entry/${id}`}>Batch {id}</Link> },
              { title: 'Status', cell: ({ transmissionStatus }) => <Status of={transmissionStatus ?? 'draft'} /> },
              { title: 'Begun', cell: ({ createdAt }) => <When at={createdAt} /> },
              { title: 'By', cell: ({ createdBy }) => createdBy },
              { title: 'Records', numeric: true, cell: ({ records }) => formatCount(records) },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}
