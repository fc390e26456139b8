import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { wordChoices } from '../../inputs/choices';
import { FORM_KINDS } from '../../text/words';
import { Filters, QuarterFilter, SelectFilter, useAddress, useQuarter } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Org, Status, When } from '../../ui/values';

export default function Forms(): ReactNode {
  const { me } = useAppData();
  const [filters] = useAddress('page', 'status');
  const query = useGet('/forms', { query: { ...filters, quarter: useQuarter() } });
  return (
    <Page
      title="Forms"
      lead="The SF 2809s and SF 2810s that ask carriers to correct an enrollment."
      actions={<QuarterFilter />}
    >
      <Filters>
        <SelectFilter name="status" label="Status" choices={wordChoices('draft', 'released', 'sent')} />
      </Filters>
      <PagedTable
        caption="Forms"
        query={query}
        empty="No form fits. An office begins one on a discrepancy's page."
        columns={[
          { title: 'Enrollee', cell: ({ id, name }) => <Link to={`/forms/${id}`}>{name || 'No name'}</Link> },
          {
            title: 'Form',
            cell: ({ kind, endsCoverage }) => FORM_KINDS[kind] + (endsCoverage ? ', ends coverage' : ''),
          },
          { title: 'Status', cell: ({ status }) => <Status of={status} /> },
          me.role !== 'payroll' && { title: 'Office', cell: ({ officeId }) => <Org id={officeId} /> },
          me.role !== 'carrier' && { title: 'Carrier', cell: ({ carrierId }) => <Org id={carrierId} /> },
          { title: 'Saved', cell: ({ savedAt }) => <When at={savedAt} /> },
          { title: 'Discrepancy', cell: ({ discrepancyId: id }) => <Link to={`/discrepancies/${id}`}>No. {id}</Link> },
        ]}
      />
    </Page>
  );
}
