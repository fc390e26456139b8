import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { submitterChoices, wordChoices } from '../../inputs/choices';
import { formatCount, formatDay, formatQuarter } from '../../text/format';
import { PROCESSING_CODES, SIDES } from '../../text/words';
import { LinkButton } from '../../ui/button';
import { Filters, QuarterFilter, SelectFilter, TextFilter, useAddress, useQuarter } from '../../ui/filters';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Codes, Org, Status, When } from '../../ui/values';
import { SendFile } from './send-file';
import { isPending } from '../../features/transmissions/validation-result';

const FILTERS = ['submitter', 'side', 'content', 'status', 'from', 'to'] as const;

export default function Transmissions(): ReactNode {
  const { me, actsAs, submitters } = useAppData();
  const quarter = useQuarter();
  const [filters] = useAddress('page', ...FILTERS);
  const query = useGet('/transmissions', {
    query: { ...filters, quarter },
    pollWhile: ({ items }) => items.some(isPending),
  });
  const seesOthers = me.sight.length !== 1;
  return (
    <Page
      title="Transmissions"
      lead="Enrollment files, and whether each was accepted."
      actions={me.role !== 'opm' && <LinkButton to="/transmissions/format">File format</LinkButton>}
    >
      {me.role !== 'opm' && <SendFile canSend={actsAs('payroll', 'carrier', 'admin')} />}
      <Card title="History">
        <Filters clears={[...FILTERS]}>
          <QuarterFilter />
          {seesOthers && <SelectFilter name="side" label="Side" choices={SIDES} />}
          {seesOthers && <SelectFilter name="submitter" label="Submitter" choices={submitterChoices(submitters)} />}
          {me.role !== 'carrier' && (
            <SelectFilter
              name="content"
              label="Content"
              choices={wordChoices('enrollment', 'pay-period', ...(me.org ? [] : ['family']))}
            />
          )}
          <SelectFilter
            name="status"
            label="Status"
            choices={wordChoices('accepted', 'rejected', 'superseded', 'received', 'processing')}
          />
          <TextFilter name="from" label="Received from" type="date" />
          <TextFilter name="to" label="Received through" type="date" />
        </Filters>
        <PagedTable
          caption="Transmissions"
          query={query}
          empty={`No file of ${formatQuarter(quarter)} fits.`}
          columns={[
            {
              title: 'File',
              cell: ({ id, name, content, asOf, processingCode }) => (
                <>
                  <Link to={`/transmissions/${id}`}>{name}</Link>{' '}
                  <small>
                    {PROCESSING_CODES[processingCode ?? '']}
                    {content === 'family' && ', family members'}
                    {content === 'pay-period' && `, pay period ending ${formatDay(asOf ?? '')}`}
                  </small>
                </>
              ),
            },
            seesOthers && { title: 'Submitter', cell: ({ submitterId }) => <Org id={submitterId} /> },
            { title: 'Received', cell: ({ receivedAt }) => <When at={receivedAt} /> },
            {
              title: 'Status',
              cell: ({ status, codes }) => (
                <>
                  <Status of={status} /> <Codes codes={codes} />
                </>
              ),
            },
            { title: 'Records', numeric: true, cell: (file) => !isPending(file) && formatCount(file.records) },
            { title: 'In error', numeric: true, cell: (file) => !isPending(file) && formatCount(file.inError) },
            { title: 'Warnings', numeric: true, cell: (file) => !isPending(file) && formatCount(file.warnings) },
          ]}
        />
      </Card>
    </Page>
  );
}
