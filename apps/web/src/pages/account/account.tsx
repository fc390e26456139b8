import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useAppData } from '../../frame/app-data';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { formatPois } from '../../text/format';
import { ROLES } from '../../text/words';
import { DialogButton } from '../../ui/dialog';
import { Card, DescriptionList, Page } from '../../ui/page';
import { Org } from '../../ui/values';
import { NewPasswordFields, newPasswordOf, NO_NEW_PASSWORD } from '../../features/account/new-password';
import { Authenticator, CurrentPasswordField } from '../../features/account/authenticator';
import { NewToken, TokenList } from '../../features/account/tokens';

export default function Account(): ReactNode {
  const { me, nameOf } = useAppData();
  return (
    <Page title="Your account">
      <div className="columns">
        <Card title="Who you are">
          <DescriptionList
            items={{
              Name: me.account?.name,
              'Email address': me.account?.email,
              Role: ROLES[me.role] + (me.readOnly ? ', read-only' : ''),
              'Works for': me.org && <Org id={me.org} />,
              'Limited to': me.pois && formatPois(me.pois, Infinity),
              'May also see': me.sight
                .filter((id) => id !== me.org)
                .map(nameOf)
                .join(', '),
            }}
          />
        </Card>
        <Card title="Signing in">
          {me.account?.hasPassword ? (
            <>
              <p>
                {me.account.hasAuthenticator
                  ? 'You sign in with your password and a code from your authenticator app.'
                  : 'You sign in with a password alone. An authenticator app protects you if the password is stolen.'}
              </p>
              <div className="buttons">
                <DialogButton label="Change password" title="Change your password">
                  <ChangePassword />
                </DialogButton>
                <Authenticator isSetUp={me.account.hasAuthenticator} />
              </div>
            </>
          ) : (
            <p>You sign in through your agency, and have no password here.</p>
          )}
        </Card>
      </div>
      <Card title="API tokens" actions={<NewToken />}>
        <TokenList owner="me" />
      </Card>
    </Page>
  );
}

function ChangePassword(): ReactNode {
  const form = useForm(
    { currentPassword: '', ...NO_NEW_PASSWORD },
    {
      run: ({ currentPassword, ...typed }) =>
        answerOf(api.PUT('/account/password', { body: { currentPassword, password: newPasswordOf(typed) } })),
      notice: 'Your password is changed, and your other browsers are signed out.',
    },
  );
  return (
    <Form form={form} submit="Change password">
      <CurrentPasswordField />
      <NewPasswordFields />
    </Form>
  );
}
