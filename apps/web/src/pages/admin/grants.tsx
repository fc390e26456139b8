import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { submitterChoices } from '../../inputs/choices';
import { SelectField, TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { ConfirmButton } from '../../ui/action-button';
import { DialogButton } from '../../ui/dialog';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { ACTIONS, Table } from '../../ui/table';
import { Org, When } from '../../ui/values';

export default function Grants(): ReactNode {
  const { actsAs, nameOf } = useAppData();
  const canChange = actsAs('opm', 'admin');
  const add = (
    <DialogButton look="primary" label="Grant sight" title="Grant sight">
      <GrantForm />
    </DialogButton>
  );
  return (
    <Page
      title="Grants"
      lead="A grant lets an office or carrier see another's data, but not answer for it."
      actions={canChange && add}
    >
      <Loaded query={useGet('/grants')}>
        {(grants) => (
          <Table
            caption="Grants"
            rows={grants}
            empty="No grants: everyone sees only their own data."
            columns={[
              { title: 'Who', cell: ({ grantee }) => <Org id={grantee} /> },
              { title: 'May see', cell: ({ subject }) => <Org id={subject} /> },
              { title: 'Why', cell: ({ reason }) => reason },
              {
                title: 'Granted',
                cell: ({ grantedAt, grantedBy }) => (
                  <>
                    <When at={grantedAt} /> <small>{grantedBy}</small>
                  </>
                ),
              },
              canChange && {
                ...ACTIONS,
                cell: ({ grantee, subject }) => (
                  <ConfirmButton
                    look="link"
                    label="Withdraw"
                    question="Withdraw this grant?"
                    run={() =>
                      answerOf(api.DELETE('/grants/{grantee}/{subject}', { params: { path: { grantee, subject } } }))
                    }
                    notice="The grant is withdrawn."
                  >
                    {nameOf(grantee)} stops seeing the data of {nameOf(subject)} at once.
                  </ConfirmButton>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}

function GrantForm(): ReactNode {
  const choices = submitterChoices(useAppData().submitters);
  const form = useForm(
    { grantee: '', subject: '', reason: '' },
    { run: (body) => answerOf(api.POST('/grants', { body })), notice: 'Sight is granted.' },
  );
  return (
    <Form form={form} submit="Grant">
      <SelectField name="grantee" label="Who" blank="Choose" choices={choices} />
      <SelectField name="subject" label="May see the data of" blank="Choose" choices={choices} />
      <TextField name="reason" label="Why" />
    </Form>
  );
}
