import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import type { View } from '../../api/client';
import { SignOut } from '../../frame/header';
import { loadSession } from '../../frame/app-data';
import { useAddress } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { AuthenticatorSetUp } from '../../features/account/authenticator';
import { withinSite } from './within-site';

/** All that someone can reach who signed in without a second factor where one is required. */
export default function SecondFactor(): ReactNode {
  const [{ next }] = useAddress('next');
  const session = useQuery({ queryKey: ['session'], queryFn: loadSession });
  return (
    <Page title="A second factor is required">
      <Loaded query={session}>
        {(me) => (me.needsSecondFactor ? <Remedy {...me} /> : <Navigate to={withinSite(next)} replace />)}
      </Loaded>
      <p>
        <SignOut />
      </p>
    </Page>
  );
}

function Remedy({ account }: View<'WhoAmI'>): ReactNode {
  if (account?.hasAuthenticator) return <p>Sign out, and sign in with your password and a code from your app.</p>;
  if (!account?.hasPassword) {
    return (
      <p>
        Your agency&apos;s sign-in did not report a second factor. Sign out and sign in with one, such as your PIV card.
        If you did so, tell your CLER administrator.
      </p>
    );
  }
  return (
    <>
      <p>
        Your administrator requires more than a password. To go on, set up an authenticator app on your phone: any app
        that shows six-digit codes will do.
      </p>
      <AuthenticatorSetUp />
    </>
  );
}
