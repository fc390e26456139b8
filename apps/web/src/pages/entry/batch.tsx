import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address, answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { countOf, formatQuarter } from '../../text/format';
import { formatField, fullName, identifierOf } from '../../text/record-fields';
import { ConfirmButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { DialogButton } from '../../ui/dialog';
import { useAddress, useIdInAddress } from '../../ui/filters';
import { LoadedPage } from '../../ui/loaded';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { ACTIONS } from '../../ui/table';
import { Status } from '../../ui/values';
import { Faults, RecordForm } from './record-form';

const NO_FILE =
  'The office has no accepted file for this quarter, and a batch does not count as one. Until a file is accepted, its other enrollees are not compared.';

export default function Batch(): ReactNode {
  const { me, actsAs } = useAppData();
  const id = useIdInAddress();
  return (
    <LoadedPage title="Batch" query={useGet('/entry-batches/{id}', { path: { id } })}>
      {(batch) => {
        const isEditable = batch.isDraft && actsAs('payroll') && batch.officeId === me.org;
        return (
          <Page
            title={`Batch ${id}`}
            heading={
              <>
                Batch {id} <Status of={batch.transmissionStatus ?? 'draft'} />
              </>
            }
            lead={`${countOf(batch.records, 'record')} for ${formatQuarter(batch.quarter)}`}
            back={{ to: address('/entry', { quarter: batch.quarter }), label: 'Online entry' }}
            actions={isEditable && <BatchActions {...batch} />}
          >
            {batch.transmissionId && (
              <Alert tone={batch.isDraft ? 'warning' : 'info'}>
                It was sent as{' '}
                <Link to={`/transmissions/${batch.transmissionId}`}>transmission {batch.transmissionId}</Link>
                {batch.transmissionStatus === 'superseded'
                  ? ', which a replacement file has put out of force. If that file leaves these enrollees out, send the batch again.'
                  : batch.isDraft
                    ? ', which is not in force. You can change it and send it again.'
                    : '.'}
              </Alert>
            )}
            {!batch.officeHasFile && <Alert tone="warning">{NO_FILE}</Alert>}
            {isEditable && (
              <Card title="Add a record">
                <RecordForm batch={id} />
              </Card>
            )}
            <Records id={id} isEditable={isEditable} />
          </Page>
        );
      }}
    </LoadedPage>
  );
}

function BatchActions({ id, quarter, records, officeHasFile }: View<'Batch'>): ReactNode {
  const params = { path: { id } };
  return (
    <>
      <ConfirmButton
        label="Delete the batch"
        question="Delete this batch?"
        run={() => answerOf(api.DELETE('/entry-batches/{id}', { params }))}
        leadsTo={() => address('/entry', { quarter })}
        notice="The batch is deleted."
      >
        Its records are lost.
      </ConfirmButton>
      <ConfirmButton
        look="primary"
        label="Send the batch"
        question={`Send ${countOf(records, 'record')}?`}
        run={() => answerOf(api.POST('/entry-batches/{id}/release', { params }))}
        leadsTo={({ transmissionId }) => `/transmissions/${transmissionId ?? ''}`}
      >
        The batch goes as an additional file. Once it is accepted, it cannot be changed. {!officeHasFile && NO_FILE}
      </ConfirmButton>
    </>
  );
}

function Records({ id, isEditable }: { id: number; isEditable: boolean }): ReactNode {
  const [paging] = useAddress('page');
  return (
    <PagedTable
      caption="The batch's records"
      query={useGet('/entry-batches/{id}/records', { path: { id }, query: paging })}
      empty="The batch has no records yet."
      columns={[
        { title: 'Name', cell: ({ fields }) => fullName(fields) },
        { title: 'SSN or id', cell: ({ fields }) => identifierOf(fields) },
        { title: 'Code', cell: ({ fields }) => fields.enrollmentCode },
        { title: 'Amount', numeric: true, cell: ({ fields }) => formatField(fields, 'amount') },
        { title: 'Edits', cell: ({ faults }) => (faults.length > 0 ? <Faults faults={faults} /> : 'Passes') },
        isEditable && {
          ...ACTIONS,
          cell: (entry) => (
            <>
              <DialogButton look="link" label="Change" title={`Change ${fullName(entry.fields)}`} wide>
                <RecordForm batch={id} entry={entry} />
              </DialogButton>
              <ConfirmButton
                look="link"
                label="Remove"
                question={`Remove ${fullName(entry.fields)}?`}
                run={() =>
                  answerOf(
                    api.DELETE('/entry-batches/{id}/records/{record}', { params: { path: { id, record: entry.id } } }),
                  )
                }
                notice="The record is removed."
              >
                The record leaves this batch.
              </ConfirmButton>
            </>
          ),
        },
      ]}
    />
  );
}
