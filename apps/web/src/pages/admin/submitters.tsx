import type { ReactNode } from 'react';
import { Link, useMatch } from 'react-router';
import { useGet } from '../../api/queries';
import { useSetting, type Side } from '../../frame/setting';
import { countOf } from '../../text/format';
import { PAY_CYCLES } from '../../text/words';
import { DialogButton } from '../../ui/dialog';
import { Filters, TextFilter, useAddress } from '../../ui/filters';
import { Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged-table';
import { ACTIONS } from '../../ui/table';
import { Org, Status } from '../../ui/values';
import { SubmitterForm } from './submitter-form';

const WORDS = {
  payroll: { title: 'Payroll offices', add: 'Add an office', contacts: '/contacts' },
  carrier: { title: 'Carriers', add: 'Add a carrier', contacts: '/contacts/carriers' },
};

export default function Submitters(): ReactNode {
  const side = useMatch('/admin/carriers') ? 'carrier' : 'payroll';
  return <SubmittersOf key={side} side={side} />;
}

function SubmittersOf({ side }: { side: Side }): ReactNode {
  const canChange = useSetting().actsAs('admin');
  const [filters] = useAddress('page', 'search');
  const { title, add, contacts } = WORDS[side];
  const addButton = (
    <DialogButton look="primary" label={add} title={add}>
      <SubmitterForm side={side} />
    </DialogButton>
  );
  return (
    <Page title={title} actions={canChange && addButton}>
      <Filters>
        <TextFilter name="search" label="Name or id" />
      </Filters>
      <PagedTable
        caption={title}
        query={useGet('/submitters', { query: { ...filters, side } })}
        empty="None fits."
        columns={[
          { title: 'Name', cell: ({ id }) => <Org id={id} /> },
          { title: 'Status', cell: ({ active }) => <Status of={active ? 'active' : 'inactive'} /> },
          side === 'payroll' && { title: 'Pay cycle', cell: ({ payCycle }) => payCycle && PAY_CYCLES[payCycle] },
          side === 'payroll'
            ? { title: 'POIs', numeric: true, cell: ({ pois }) => pois.length }
            : { title: 'Plan codes', cell: ({ planCodes }) => planCodes.join(' ') },
          { title: 'Threshold', cell: ({ threshold }) => threshold ?? 'Default' },
          { title: 'Layout', cell: ({ layout }) => (layout ? 'Its own' : 'Standard') },
          {
            title: 'Contacts',
            cell: (party) => (
              <Link to={`${contacts}?search=${party.id}`}>{countOf(party.contacts.length, 'contact')}</Link>
            ),
          },
          canChange && {
            ...ACTIONS,
            cell: (party) => (
              <DialogButton look="link" label="Change" title={`Change ${party.id}`}>
                <SubmitterForm side={side} party={party} />
              </DialogButton>
            ),
          },
        ]}
      />
    </Page>
  );
}
