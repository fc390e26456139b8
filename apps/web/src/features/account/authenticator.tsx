import { QRCodeSVG } from 'qrcode.react';
import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { DialogButton } from '../../ui/dialog';

export function CurrentPasswordField(): ReactNode {
  return <TextField name="currentPassword" label="Current password" type="password" autoComplete="current-password" />;
}

export function Authenticator({ isSetUp }: { isSetUp: boolean }): ReactNode {
  const label = isSetUp ? 'Remove the authenticator app' : 'Set up an authenticator app';
  return (
    <DialogButton key={label} label={label} title={label}>
      {isSetUp ? <Removal /> : <AuthenticatorSetUp />}
    </DialogButton>
  );
}

export function AuthenticatorSetUp(): ReactNode {
  const form = useForm(
    { currentPassword: '' },
    { run: (body) => answerOf(api.POST('/account/authenticator', { body })), staysOpen: true, refreshes: false },
  );
  if (form.result) return <FirstCode {...form.result} />;
  return (
    <Form form={form} submit="Continue">
      <CurrentPasswordField />
    </Form>
  );
}

function FirstCode({ uri, secret }: View<'AuthenticatorSetUp'>): ReactNode {
  const form = useForm(
    { code: '' },
    {
      run: (body) => answerOf(api.POST('/account/authenticator/confirmation', { body })),
      notice: 'From now on, signing in asks for a code.',
    },
  );
  return (
    <Form form={form} submit="Finish">
      <p>Scan this with the app, or type the key below it.</p>
      <QRCodeSVG value={uri} size={176} marginSize={2} title="QR code for the authenticator app" />
      <code className="secret">{secret}</code>
      <TextField name="code" label="Code from the app" inputMode="numeric" autoComplete="one-time-code" autoFocus />
    </Form>
  );
}

function Removal(): ReactNode {
  const form = useForm(
    { currentPassword: '', code: '' },
    {
      run: (body) => answerOf(api.POST('/account/authenticator/removal', { body })),
      notice: 'The authenticator app is removed.',
    },
  );
  return (
    <Form form={form} submit="Remove">
      <CurrentPasswordField />
      <TextField name="code" label="Code from the app" inputMode="numeric" autoComplete="one-time-code" />
    </Form>
  );
}
