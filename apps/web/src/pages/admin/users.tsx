import type { ReactNode } from 'react';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { wordChoices } from '../../inputs/choices';
import { formatPois } from '../../text/format';
import { ROLES } from '../../text/words';
import { DialogButton } from '../../ui/dialog';
import { Filters, SelectFilter, TextFilter, useAddress } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { ACTIONS } from '../../ui/table';
import { Status, When } from '../../ui/values';
import { SecondFactorPolicy } from './second-factor-policy';
import { AccountRemedies, UserForm } from './user-form';

export default function Users(): ReactNode {
  const { actsAs, nameOf } = useAppData();
  const [filters] = useAddress('page', 'search', 'role', 'status');
  const actions = (
    <>
      <SecondFactorPolicy />
      <DialogButton look="primary" label="Invite someone" title="Invite someone">
        <UserForm />
      </DialogButton>
    </>
  );
  return (
    <Page title="Users" actions={actsAs('admin') && actions}>
      <Filters clears={['search', 'role', 'status']}>
        <TextFilter name="search" label="Name or address" />
        <SelectFilter name="role" label="Role" choices={ROLES} />
        <SelectFilter
          name="status"
          label="Status"
          choices={wordChoices('active', 'invited', 'locked', 'deactivated')}
        />
      </Filters>
      <PagedTable
        caption="Users"
        query={useGet('/accounts', { query: filters })}
        empty="Nobody fits."
        columns={[
          {
            title: 'Name',
            cell: ({ name, email }) => (
              <>
                {name} <small>{email}</small>
              </>
            ),
          },
          {
            title: 'Role',
            cell: ({ role, org, pois, readOnly }) => (
              <>
                {ROLES[role] + (readOnly ? ', read-only' : '')}{' '}
                <small>
                  {org && nameOf(org)}
                  {pois && `, ${formatPois(pois)}`}
                </small>
              </>
            ),
          },
          { title: 'Status', cell: ({ status }) => <Status of={status} /> },
          { title: 'Last sign-in', cell: ({ lastSignInAt }) => (lastSignInAt ? <When at={lastSignInAt} /> : 'Never') },
          actsAs('admin') && {
            ...ACTIONS,
            cell: (account) => (
              <>
                <AccountRemedies account={account} />
                <DialogButton look="link" label="Change" title={`Change ${account.email}`}>
                  <UserForm account={account} />
                </DialogButton>
              </>
            ),
          },
        ]}
      />
    </Page>
  );
}
