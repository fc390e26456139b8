import type { ReactNode } from 'react';
import { answerOf, api, type View } from '../../api/client';
import { PoiLimitField, poiLimitOf } from '../../features/account/poi-limit';
import { useAppData, type Role } from '../../frame/app-data';
import { submitterChoices } from '../../inputs/choices';
import { CheckField, SelectField, TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { ROLES } from '../../text/words';
import { ActionButton, ConfirmButton } from '../../ui/action-button';

type Account = View<'Account'>;

const BLANK = { email: '', name: '', role: 'payroll' as Role, org: '', pois: '', readOnly: false, active: true };

export function UserForm({ account }: { account?: Account }): ReactNode {
  const { submitters } = useAppData();
  const form = useForm(account ? { ...account, org: account.org ?? '', pois: account.pois?.join(' ') ?? '' } : BLANK, {
    run: ({ email, name, role, org, pois, readOnly, active }) => {
      const rights = { name, role, org: org || null, pois: poiLimitOf(pois), readOnly };
      return answerOf(
        account
          ? api.PUT('/accounts/{id}', { params: { path: { id: account.id } }, body: { ...rights, active } })
          : api.POST('/accounts', { body: { ...rights, email } }),
      );
    },
    notice: ({ email }) => (account ? 'The account is saved.' : `An invitation is on its way to ${email}.`),
  });
  const { role, org, pois } = form.values;
  const listedPois = submitters.find(({ id }) => id === org)?.pois ?? [];
  const set = (name: string, value: unknown): void =>
    name === 'role' ? form.replace({ ...form.values, role: value as Role, org: '', pois: '' }) : form.set(name, value);
  return (
    <Form form={{ ...form, set }} submit={account ? 'Save' : 'Send the invitation'}>
      <TextField name="name" label="Name" />
      {!account && <TextField name="email" label="Email address" type="email" />}
      <SelectField name="role" label="Role" choices={ROLES} />
      {(role === 'payroll' || role === 'carrier') && (
        <SelectField name="org" label="Works for" blank="Choose" choices={submitterChoices(submitters, role)} />
      )}
      {(listedPois.length > 0 || pois) && <PoiLimitField choices={listedPois} ifBlank="the whole office" />}
      <CheckField name="readOnly" label="Read-only" />
      {account && <CheckField name="active" label="Active. Deactivating ends their sessions and tokens for good." />}
    </Form>
  );
}

/** What an administrator can do for someone who cannot sign in. */
export function AccountRemedies({ account }: { account: Account }): ReactNode {
  const { id, email, status, hasAuthenticator, hasSingleSignOn } = account;
  const params = { path: { id } };
  if (status === 'deactivated') return null;
  return (
    <>
      {status === 'locked' && (
        <ActionButton
          look="link"
          run={() => answerOf(api.DELETE('/accounts/{id}/lock', { params }))}
          notice="Unlocked."
        >
          Unlock
        </ActionButton>
      )}
      {hasAuthenticator && (
        <ConfirmButton
          look="link"
          label="Remove authenticator"
          question={`Remove the authenticator app of ${email}?`}
          run={() => answerOf(api.DELETE('/accounts/{id}/authenticator', { params }))}
          notice="The authenticator app is removed."
        >
          Their password alone will sign them in, or let them set up another app. First make sure that it is really they
          who ask.
        </ConfirmButton>
      )}
      {hasSingleSignOn && (
        <ConfirmButton
          look="link"
          label="Unbind single sign-on"
          question={`Unbind ${email} from its identity?`}
          run={() => answerOf(api.DELETE('/accounts/{id}/single-sign-on', { params }))}
          notice="The account is unbound."
        >
          The next single sign-on with this address verified, or from a new invitation, binds the account anew.
        </ConfirmButton>
      )}
      <ActionButton
        look="link"
        run={() => answerOf(api.POST('/accounts/{id}/link', { params }))}
        notice={`A link is on its way to ${email}.`}
      >
        {status === 'invited' ? 'Invite again' : 'Mail a reset link'}
      </ActionButton>
    </>
  );
}
