import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';

const HOW = 'A share such as 5%, or a count such as 200.';

export default function Thresholds(): ReactNode {
  return (
    <Page
      title="Thresholds"
      lead="A file with more records in error than its threshold is rejected. An office or carrier can have its own."
    >
      <Loaded query={useGet('/policy')}>{(policy) => <PolicyForm {...policy} />}</Loaded>
    </Page>
  );
}

function PolicyForm(policy: View<'ProgramPolicy'>): ReactNode {
  const canChange = useAppData().actsAs('admin');
  const form = useForm(
    { ...policy, escalationFailCount: String(policy.escalationFailCount) },
    {
      run: (typed) =>
        answerOf(api.PATCH('/policy', { body: { ...typed, escalationFailCount: Number(typed.escalationFailCount) } })),
      notice: 'The thresholds are saved.',
    },
  );
  return (
    <div className="card settings">
      <Form form={form} submit={canChange ? 'Save' : undefined}>
        <fieldset disabled={!canChange} aria-label="Thresholds">
          <TextField name="payrollThreshold" label="Default for payroll offices" hint={HOW} />
          <TextField name="carrierThreshold" label="Default for carriers" hint={HOW} />
          <TextField
            name="escalationFailCount"
            label="Fail count that escalates"
            type="number"
            hint="From this many quarters in a row, a discrepancy is flagged and OPM is told."
          />
        </fieldset>
      </Form>
    </div>
  );
}
