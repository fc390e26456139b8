import type { ReactNode } from 'react';
import { answerOf, api } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { CheckField, SelectField, TextField } from '../../inputs/fields';
import { Form } from '../../inputs/form';
import { useForm } from '../../inputs/use-form';
import { formatPois } from '../../text/format';
import { ROLES } from '../../text/words';
import { ConfirmButton } from '../../ui/action-button';
import { CloseButton, DialogButton } from '../../ui/dialog';
import { useAddress } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { ACTIONS } from '../../ui/table';
import { Status, When } from '../../ui/values';
import { PoiLimitField, poiLimitOf } from './poi-limit';

export function TokenList({ owner }: { owner: 'me' | 'anyone' }): ReactNode {
  const [filters] = useAddress('page', 'status');
  return (
    <PagedTable
      caption="API tokens"
      query={useGet('/tokens', { query: { ...filters, owner } })}
      empty="No tokens. A token lets a program, such as a payroll system, use the API."
      columns={[
        { title: 'Name', cell: ({ name }) => name },
        owner === 'anyone' && { title: 'Owner', cell: (token) => token.owner ?? 'Made on the command line' },
        {
          title: 'Acts as',
          cell: ({ role, org, pois, readOnly }) =>
            [ROLES[role], org, pois && formatPois(pois), readOnly && '(read-only)'].filter(Boolean).join(' '),
        },
        { title: 'Status', cell: ({ status }) => <Status of={status} /> },
        { title: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? <When at={lastUsedAt} /> : 'Never') },
        { title: 'Expires', cell: ({ expiresAt }) => (expiresAt ? <When at={expiresAt} /> : 'Never') },
        {
          ...ACTIONS,
          cell: ({ id, name, status }) =>
            status === 'active' && (
              <ConfirmButton
                look="link"
                label="Revoke"
                question={`Revoke ${name}?`}
                run={() => answerOf(api.DELETE('/tokens/{id}', { params: { path: { id } } }))}
                notice="The token is revoked."
              >
                Programs that use it stop working at once.
              </ConfirmButton>
            ),
        },
      ]}
    />
  );
}

export function NewToken(): ReactNode {
  return (
    <DialogButton label="Create a token" title="Create a token">
      <TokenForm />
    </DialogButton>
  );
}

function TokenForm(): ReactNode {
  const { me, submitters } = useAppData();
  const ownPois = me.pois ?? submitters.find(({ id }) => id === me.org)?.pois ?? [];
  const form = useForm(
    { name: '', days: '365', pois: '', readOnly: false },
    {
      run: ({ days, pois, ...rest }) =>
        answerOf(api.POST('/tokens', { body: { ...rest, days: Number(days) || null, pois: poiLimitOf(pois) } })),
      staysOpen: true,
    },
  );
  if (form.result) {
    return (
      <>
        <label>
          Copy the token now. It will not be shown again.
          <input
            className="secret"
            readOnly
            autoFocus
            value={form.result.token}
            onFocus={({ target }) => target.select()}
          />
        </label>
        <CloseButton />
      </>
    );
  }
  return (
    <Form form={form} submit="Create">
      <TextField name="name" label="Name" hint="What will use it, such as the payroll mainframe." />
      <SelectField
        name="days"
        label="Lasts"
        choices={{ 30: '30 days', 90: '90 days', 365: 'A year', '': 'Until it is revoked' }}
      />
      {ownPois.length > 1 && <PoiLimitField choices={ownPois} ifBlank="all that you see" />}
      <CheckField name="readOnly" label="Read-only" />
    </Form>
  );
}
