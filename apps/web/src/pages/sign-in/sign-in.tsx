import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { answerOf, api, apiAddress } from '../../api/client';
import { useGet } from '../../api/queries';
import { TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { Alert } from '../../ui/alert';
import { useAddress } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { withinSite } from './within-site';

const ENDINGS: Record<string, string> = {
  idle: 'Your session has ended. Sign in to go on where you were.',
  'signed-out': 'You are signed out.',
  'password-set': 'Your password is set. Sign in with it.',
};

const SINGLE_SIGN_ON_FAULTS: Record<string, string> = {
  unavailable: "Your agency's sign-in service cannot be reached. Try again later.",
  failed: 'Single sign-on did not finish. Try again.',
  'no-account':
    'No active account here is known to be yours. The first time, use the link in your invitation. If you have none, ask an administrator.',
};

export default function SignIn(): ReactNode {
  const [{ next, ended, sso }] = useAddress('next', 'ended', 'sso');
  const ways = useGet('/sign-in');
  const destination = withinSite(next);
  return (
    <Page title="Sign in">
      {ENDINGS[ended] && <Alert tone="info">{ENDINGS[ended]}</Alert>}
      {SINGLE_SIGN_ON_FAULTS[sso] && <Alert tone="error">{SINGLE_SIGN_ON_FAULTS[sso]}</Alert>}
      <Loaded query={ways}>
        {({ password, singleSignOn }) => (
          <>
            {singleSignOn && (
              <p>
                <a className="usa-button" href={apiAddress('/sign-in/sso', { next: destination })}>
                  Sign in through your agency
                </a>
              </p>
            )}
            {password && <WithPassword destination={destination} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function WithPassword({ destination }: { destination: string }): ReactNode {
  const [needsCode, setNeedsCode] = useState(false);
  const form = useForm(
    { email: '', password: '', code: '' },
    {
      run: ({ code, ...rest }) => answerOf(api.POST('/sign-in', { body: { ...rest, code: code || undefined } })),
      refreshes: false,
      onDone: ({ outcome }) =>
        outcome === 'code-needed' ? setNeedsCode(true) : location.replace(location.origin + destination),
    },
  );
  return (
    <Form form={form} submit="Sign in" buttons={<Link to="/forgot">Forgot your password?</Link>}>
      <TextField name="email" label="Email address" type="email" autoComplete="username" />
      <TextField name="password" label="Password" type="password" autoComplete="current-password" />
      {needsCode && (
        <TextField
          name="code"
          label="Code from your authenticator app"
          inputMode="numeric"
          autoComplete="one-time-code"
          autoFocus
        />
      )}
    </Form>
  );
}
