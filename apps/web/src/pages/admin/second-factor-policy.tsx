import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { ConfirmButton } from '../../ui/action-button';

export function SecondFactorPolicy(): ReactNode {
  const policy = useGet('/sign-in-policy').data;
  if (!policy) return null;
  const requiresSecondFactor = !policy.requiresSecondFactor;
  const run = (): Promise<unknown> => answerOf(api.PUT('/sign-in-policy', { body: { requiresSecondFactor } }));
  return policy.requiresSecondFactor ? (
    <ConfirmButton
      label="Stop requiring a second factor"
      question="Stop requiring a second factor?"
      run={run}
      notice="A second factor is optional now."
    >
      A password alone will sign in anyone who has no authenticator app.
    </ConfirmButton>
  ) : (
    <ConfirmButton
      label="Require a second factor"
      question="Require a second factor of everyone?"
      run={run}
      notice="A second factor is required now."
    >
      From now on, anyone who has only a password must set up an authenticator app before they can go on. Single sign-on
      counts if the provider is known to ask for a second factor. API tokens keep working.
    </ConfirmButton>
  );
}
