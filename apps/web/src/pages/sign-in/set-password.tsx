import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { ActionButton } from '../../ui/action-button';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { NewPasswordFields, newPasswordOf, NO_NEW_PASSWORD } from '../../features/account/new-password';

/** The link's secret is after the #, which a browser sends to no server. */
export default function SetPassword(): ReactNode {
  const { pathname, hash } = useLocation();
  const secret = hash.slice(1);
  const owner = useQuery({
    queryKey: ['link', secret],
    queryFn: () => answerOf(api.POST('/sign-in/link', { body: { secret } })),
  });
  const form = useForm(NO_NEW_PASSWORD, {
    run: (typed) => answerOf(api.POST('/sign-in/password', { body: { secret, password: newPasswordOf(typed) } })),
    leadsTo: () => '/sign-in?ended=password-set',
  });
  const isInvitation = pathname === '/welcome';
  const offersSingleSignOn = useGet('/sign-in').data?.singleSignOn;
  return (
    <Page title={isInvitation ? 'Welcome to CLER' : 'Choose a new password'}>
      {isInvitation && offersSingleSignOn && owner.isSuccess && (
        <p>
          <ActionButton
            look="primary"
            run={() => answerOf(api.POST('/sign-in/sso', { body: { secret } }))}
            refreshes={false}
            onDone={({ url }) => location.assign(url)}
          >
            Sign in through your agency
          </ActionButton>
        </p>
      )}
      <Loaded query={owner}>
        {({ name, email }) => (
          <Form form={form} submit="Set the password">
            <p>
              {isInvitation && offersSingleSignOn ? 'Or choose a password' : 'Choose the password'} for {name} ({email}
              ).
            </p>
            <input hidden readOnly autoComplete="username" value={email} />
            <NewPasswordFields />
          </Form>
        )}
      </Loaded>
      {owner.isError && <Link to="/forgot">Ask for a new link</Link>}
    </Page>
  );
}
