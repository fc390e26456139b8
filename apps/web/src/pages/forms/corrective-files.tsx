import type { ReactNode } from 'react';
import { address, apiAddress } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { submitterChoices } from '../../inputs/choices';
import { formatCount, formatDay } from '../../text/format';
import { OWED } from '../../text/words';
import { Download, LinkButton } from '../../ui/button';
import { Filters, QuarterFilter, SelectFilter, useAddress, useQuarter } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Org, When } from '../../ui/values';

export default function CorrectiveFiles(): ReactNode {
  const { isStaff, submitters, calendar } = useAppData();
  const quarter = useQuarter();
  const [filters] = useAddress('page', 'carrier');
  const query = useGet('/corrective-files', { query: { ...filters, quarter } });
  const first = calendar.quarters.find((one) => one.quarter === quarter)?.steps.find(({ step }) => step === 'I')?.day;
  return (
    <Page
      title="Corrective-action files"
      lead="What the offices ask each carrier to correct, with their forms. Downloads are audited."
      actions={
        <>
          <QuarterFilter />
          {!isStaff && (
            <LinkButton to={address('/discrepancies', { quarter, state: OWED.carrier })}>
              Confirm the actions
            </LinkButton>
          )}
        </>
      }
    >
      {isStaff && (
        <Filters>
          <SelectFilter name="carrier" label="Carrier" choices={submitterChoices(submitters, 'carrier')} />
        </Filters>
      )}
      <PagedTable
        caption="Corrective-action files"
        query={query}
        empty={`No files. ${first ? `This quarter's are published from ${formatDay(first)}.` : ''}`}
        columns={[
          { title: 'Carrier', cell: ({ carrierId }) => <Org id={carrierId} /> },
          { title: 'File', cell: ({ sequence }) => `No. ${sequence}` },
          { title: 'Published', cell: ({ createdOn }) => formatDay(createdOn) },
          { title: 'Actions', numeric: true, cell: ({ actions }) => formatCount(actions) },
          { title: 'Forms', numeric: true, cell: ({ forms }) => formatCount(forms) },
          (query.data?.items.some(({ deliveredAt }) => deliveredAt) ?? false) && {
            title: 'Delivered',
            cell: ({ deliveredAt }) => <When at={deliveredAt} />,
          },
          {
            title: 'Download',
            cell: ({ id, actions }) => (
              <div className="buttons">
                <Download look="link" href={apiAddress(`/corrective-files/${id}`)}>
                  Fixed-width text
                </Download>
                {actions > 0 && (
                  <Download look="link" href={apiAddress(`/corrective-files/${id}`, { format: 'x12' })}>
                    X12 834
                  </Download>
                )}
              </div>
            ),
          },
        ]}
      />
    </Page>
  );
}
