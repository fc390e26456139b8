import type { ReactNode } from 'react';
import { Link, useMatch } from 'react-router';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { Filters, TextFilter, useAddress } from '../../ui/filters';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { Tag } from '../../ui/values';
import { ContactList } from '../../features/contacts/contact-list';
import { ContactsPage } from './contacts-page';
import { EditableContacts } from './editable-contacts';

export default function Contacts(): ReactNode {
  const { me, actsAs, submitters } = useAppData();
  const side = useMatch('/contacts/carriers') ? 'carrier' : 'payroll';
  const [filters] = useAddress('page', 'search');
  const query = useGet('/submitters', { query: { ...filters, side } });
  const own = actsAs('payroll', 'carrier') && !me.pois && submitters.find(({ id }) => id === me.org);
  return (
    <ContactsPage>
      <div className={own ? 'with-aside' : undefined}>
        <div>
          <Filters>
            <TextFilter name="search" label={side === 'carrier' ? 'Name, id or plan code' : 'Name or id'} />
          </Filters>
          <PagedTable
            caption={side === 'carrier' ? 'Carriers' : 'Payroll offices'}
            query={query}
            empty="Nobody fits."
            columns={[
              {
                title: 'Name',
                cell: ({ id, name, active }) => (
                  <>
                    <b>{name}</b> {!active && <Tag>Inactive</Tag>} <small>{id}</small>
                  </>
                ),
              },
              side === 'carrier' && {
                title: 'Plan codes',
                cell: ({ id, planCodes }) =>
                  planCodes.length > 0 && <Link to={`/contacts/plans?carrier=${id}`}>{planCodes.join(' ')}</Link>,
              },
              {
                title: 'Contacts',
                cell: (party) =>
                  actsAs('admin') ? <EditableContacts party={party} /> : <ContactList contacts={party.contacts} />,
              },
            ]}
          />
        </div>
        {own && (
          <Card title="Your own contacts">
            <p className="hint">Others find you here, and CLER sends receipts and reminders to these addresses.</p>
            <EditableContacts party={own} />
          </Card>
        )}
      </div>
    </ContactsPage>
  );
}
