import { useState, type ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { upload } from '../../api/upload';
import { useAppData } from '../../frame/app-data';
import { FileDrop } from '../../inputs/file-drop';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { countOf, formatCount } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { Alert } from '../../ui/alert';
import { useAddress } from '../../ui/filters';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { ACTIONS } from '../../ui/table';
import { Org, When } from '../../ui/values';

export default function PersonnelActions(): ReactNode {
  const { me, actsAs } = useAppData();
  const [paging] = useAddress('page');
  const canSend = actsAs('payroll', 'admin');
  return (
    <Page title="Personnel actions" lead="Hires, separations and nonpay actions let CLER say why a discrepancy arose.">
      {canSend && <SendActions />}
      <Card title="Uploads">
        <PagedTable
          caption="Uploads of personnel actions"
          query={useGet('/action-uploads', { query: paging })}
          empty="No personnel actions have been sent."
          columns={[
            { title: 'File', cell: ({ id, name }) => <Link to={`/personnel-actions/${id}`}>{name}</Link> },
            me.sight.length !== 1 && {
              title: 'Office',
              cell: ({ officeId }) => (officeId ? <Org id={officeId} /> : 'Several'),
            },
            {
              title: 'Received',
              cell: ({ receivedAt, sentBy }) => (
                <>
                  <When at={receivedAt} /> <small>{sentBy}</small>
                </>
              ),
            },
            { title: 'Rows', numeric: true, cell: ({ rows }) => formatCount(rows) },
            { title: 'New', numeric: true, cell: ({ added }) => formatCount(added) },
            { title: 'Warnings', numeric: true, cell: ({ warningCount }) => formatCount(warningCount) },
            canSend && {
              ...ACTIONS,
              cell: ({ id, name, officeId }) =>
                [officeId, null].includes(me.org) && (
                  <ConfirmButton
                    look="link"
                    label="Remove"
                    question={`Remove ${name}?`}
                    run={() => answerOf(api.DELETE('/action-uploads/{id}', { params: { path: { id } } }))}
                    notice="The upload is removed."
                  >
                    Its actions no longer explain discrepancies, unless another upload holds them too.
                  </ConfirmButton>
                ),
            },
          ]}
        />
      </Card>
    </Page>
  );
}

function SendActions(): ReactNode {
  const navigate = useNavigate();
  const [file, setFile] = useState<File>();
  const form = useForm(
    {},
    {
      run: () => upload<View<'ActionUpload'>>('/action-uploads', file),
      refreshes: false,
      onDone: ({ id }) => id && navigate(`/personnel-actions/${id}`),
    },
  );
  return (
    <Card title="Send personnel actions">
      <Form form={form} submit="Send">
        <FileDrop
          label="Personnel actions file"
          hint="CSV or Excel, with the columns payroll_office, ssn, noa and effective_date."
          file={file}
          onChoose={setFile}
        />
        <p className="hint">
          It may also have corrected_noa, corrected_date, nte_date, remarks, retirement_code, agency, poi,
          gaining_office, enrollment_code, authority, special_employee_code and reject_message. A DCPDS export, or its
          table of rejects, can be sent as it is. Rows that were sent before add nothing.
        </p>
        <div role="status">
          {form.result?.id === null && (
            <Alert tone="info">
              The file has {countOf(form.result.rows, 'row')} and nothing new, so it was not kept.
            </Alert>
          )}
        </div>
      </Form>
    </Card>
  );
}
