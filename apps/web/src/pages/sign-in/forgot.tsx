import { useState, type ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { Alert } from '../../ui/alert';
import { Page } from '../../ui/page';

export default function Forgot(): ReactNode {
  const [isSent, setSent] = useState(false);
  const form = useForm(
    { email: '' },
    { run: (body) => answerOf(api.POST('/sign-in/resets', { body })), onDone: () => setSent(true) },
  );
  return (
    <Page title="Reset your password" back={{ to: '/sign-in', label: 'Sign in' }}>
      <div role="status">
        {isSent && (
          <Alert tone="success">If that address has an account, a link is on its way. It lasts an hour.</Alert>
        )}
      </div>
      <Form form={form} submit="Mail me a link">
        <TextField name="email" label="Email address" type="email" autoComplete="username" />
      </Form>
    </Page>
  );
}
