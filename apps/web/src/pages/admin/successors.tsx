import { useState, type ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { upload } from '../../api/upload';
import { useAppData } from '../../frame/app-data';
import { TextField } from '../../inputs/fields';
import { FileDrop } from '../../inputs/file-drop';
import { Form, Row } from '../../inputs/form';
import { refuse, useForm } from '../../inputs/use-form';
import { countOf } from '../../text/format';
import { ConfirmButton } from '../../ui/action-button';
import { DialogButton } from '../../ui/dialog';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { ACTIONS, Table } from '../../ui/table';

export default function Successors(): ReactNode {
  const canChange = useAppData().actsAs('admin');
  const actions = (
    <>
      <DialogButton label="Load a table" title="Load a table of successors">
        <SuccessorsUpload />
      </DialogButton>
      <DialogButton look="primary" label="Add a successor" title="Add a successor">
        <SuccessorForm />
      </DialogButton>
    </>
  );
  return (
    <Page
      title="Ended plans"
      lead="Where one side still has a code that ended and the other has its successor, CLER gives that as the likely cause."
      actions={canChange && actions}
    >
      <Loaded query={useGet('/successors')}>
        {(successors) => (
          <Table
            caption="Successors"
            rows={successors}
            empty="No successors are loaded."
            columns={[
              { title: 'From plan year', cell: ({ year }) => year },
              { title: 'Old code', cell: ({ oldCode, oldName }) => <Plan code={oldCode} name={oldName} /> },
              { title: 'New code', cell: ({ newCode, newName }) => <Plan code={newCode} name={newName} /> },
              canChange && { ...ACTIONS, cell: (successor) => <Removal {...successor} /> },
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}

function Plan({ code, name }: { code: string; name: string | null }): ReactNode {
  return (
    <>
      {code} <small>{name ?? 'Not in the rates that are loaded'}</small>
    </>
  );
}

function Removal({ year, oldCode, newCode }: View<'Successor'>): ReactNode {
  const path = { year, oldCode, newCode };
  return (
    <ConfirmButton
      look="link"
      label="Remove"
      question="Remove this successor?"
      run={() => answerOf(api.DELETE('/successors/{year}/{oldCode}/{newCode}', { params: { path } }))}
      notice="The successor is removed."
    >
      A difference between {oldCode} and {newCode} is no longer put down to an ended plan.
    </ConfirmButton>
  );
}

function SuccessorForm(): ReactNode {
  const form = useForm(
    { year: '', oldCode: '', newCode: '' },
    {
      run: ({ year, ...codes }) => {
        if (!/^\d{4}$/.test(year)) refuse('year', 'Give the year as four digits.');
        return answerOf(api.POST('/successors', { body: { year: Number(year), ...codes } }));
      },
      notice: 'The successor is added.',
    },
  );
  return (
    <Form form={form} submit="Add">
      <Row>
        <TextField name="oldCode" label="Old code" />
        <TextField name="newCode" label="New code" />
      </Row>
      <TextField
        name="year"
        label="Plan year"
        inputMode="numeric"
        hint="The first in which the new code takes its place."
      />
    </Form>
  );
}

function SuccessorsUpload(): ReactNode {
  const [file, setFile] = useState<File>();
  const form = useForm(
    {},
    {
      run: () => upload<View<'SuccessorsLoaded'>>('/successors', file, { method: 'PUT' }),
      notice: ({ successors }) => `Loaded ${countOf(successors, 'successor')}.`,
    },
  );
  return (
    <Form form={form} submit="Load">
      <FileDrop
        label="Table of successors"
        hint="Excel or CSV, with the columns year, old_code and new_code. It replaces the rows of each year that it names."
        file={file}
        onChoose={setFile}
      />
    </Form>
  );
}
