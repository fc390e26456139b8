import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { answerOf, api, type View } from '../../api/client';
import { queryClient } from '../../api/queries';
import { DayField, LongTextField, TextField } from '../../inputs/fields';
import { Form, Row } from '../../inputs/form';
import { UnsavedWarning } from '../../inputs/unsaved-warning';
import { useForm } from '../../inputs/use-form';
import { ConfirmButton } from '../../ui/action-button';
import { Alert, ProblemList } from '../../ui/alert';
import { Button } from '../../ui/button';
import { Card } from '../../ui/page';
import { useNavigationState } from '../../features/discrepancy/navigation';
import { Sf2809 } from './sf2809';
import { Sf2810 } from './sf2810';

export function FormEditor({ saved, isEditable }: { saved: View<'Form'>; isEditable: boolean }): ReactNode {
  const navigate = useNavigate();
  const navigation = useNavigationState();
  // The version that this editing began from, so that a colleague's change is never overwritten unseen.
  const [base, setBase] = useState({ version: saved.version, content: saved.content });
  const [isGone, setGone] = useState(false);
  const params = { path: { id: saved.id } };
  const backToDiscrepancy = (): Promise<void> | void =>
    navigate(`/discrepancies/${saved.discrepancyId}`, { state: navigation });
  const form = useForm(saved.content, {
    run: async (content, button) => {
      const draft = await answerOf(api.PUT('/forms/{id}', { params, body: { content, version: base.version } }));
      setBase({ version: draft.version, content });
      if (button !== 'release') return draft;
      return answerOf(api.POST('/forms/{id}/release', { params, body: { version: draft.version } }));
    },
    refreshes: false,
    onDone: ({ status }) => (status === 'draft' ? queryClient.invalidateQueries() : backToDiscrepancy()),
    notice: ({ status, warnings }) =>
      status === 'draft'
        ? 'The draft is saved.'
        : ['The form is released.', ...warnings.map(({ message }) => message)].join(' '),
  });
  const { values } = form;
  const isChanged = values !== base.content;
  const buttons = (
    <>
      <Button type="submit" value="release">
        Save and release
      </Button>
      <ConfirmButton
        look="link"
        label="Delete the draft"
        question="Delete this draft?"
        run={() => answerOf(api.DELETE('/forms/{id}', { params })).then(() => setGone(true))}
        refreshes={false}
        onDone={backToDiscrepancy}
        notice="The draft is deleted."
      >
        What was typed into it is lost.
      </ConfirmButton>
    </>
  );
  return (
    <div className="long-form">
      <UnsavedWarning when={isEditable && isChanged && !form.isBusy && !isGone} />
      <Form
        form={form}
        submit={isEditable ? 'Save the draft' : undefined}
        buttons={isEditable && buttons}
        foreseen={
          isEditable ? saved.problems.filter(({ where }) => form.get(where) === '' || form.get(where) === null) : []
        }
      >
        {isEditable && saved.endsCoverage && <Alert tone="warning">This form ends the enrollee's coverage.</Alert>}
        {isEditable && !form.error && saved.problems.length > 0 && (
          <Alert tone="info" title="Before it can be released">
            <ProblemList problems={saved.problems.map(({ message }) => ({ where: '', message }))} />
          </Alert>
        )}
        {isEditable && saved.warnings.length > 0 && (
          <Alert tone="warning" title="Check before you release it">
            <ProblemList problems={saved.warnings.map(({ message }) => ({ where: '', message }))} />
          </Alert>
        )}
        <fieldset disabled={!isEditable} aria-label="The form">
          {values.kind === 'sf2809' ? (
            <Sf2809 content={values} setFamily={isEditable ? (family) => form.set('family', family) : undefined} />
          ) : (
            <Sf2810 content={values} />
          )}
          <EmployingOffice />
        </fieldset>
      </Form>
    </div>
  );
}

function EmployingOffice(): ReactNode {
  return (
    <Card title="Employing office">
      <Row>
        <TextField name="payrollOffice" label="Payroll office" />
        <TextField name="agency" label="Agency" />
        <TextField name="poi" label="Personnel office (POI)" />
      </Row>
      <Row>
        <TextField name="official.name" label="Authorizing official" />
        <TextField name="official.phone" label="Official's phone" type="tel" />
        <DayField name="official.date" label="Date authorized" />
      </Row>
      <LongTextField name="remarks" label="Remarks" rows={2} />
    </Card>
  );
}
