import type { ReactNode } from 'react';
import { Link, useMatch } from 'react-router';
import { useGet } from '../../api/queries';
import { useAppData, type Side } from '../../frame/app-data';
import { wordChoices } from '../../inputs/choices';
import { countOf } from '../../text/format';
import { PAY_CYCLES } from '../../text/words';
import { DialogButton } from '../../ui/dialog';
import { Filters, SelectFilter, TextFilter, useAddress } from '../../ui/filters';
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
  const { actsAs, calendar } = useAppData();
  const canChange = actsAs('admin');
  const [filters] = useAddress('page', 'search', 'planYear');
  const thisYear = Number(calendar.current.slice(0, 4));
  const planYear = Number(filters.planYear) || thisYear;
  const years = new Set([thisYear + 1, thisYear, ...(useGet('/rates').data ?? []).map(({ year }) => year)]);
  const { title, add, contacts } = WORDS[side];
  const addButton = (
    <DialogButton look="primary" label={add} title={add}>
      <SubmitterForm side={side} planYear={planYear} />
    </DialogButton>
  );
  return (
    <Page title={title} actions={canChange && addButton}>
      <Filters>
        <TextFilter name="search" label="Name or id" />
        {side === 'carrier' && (
          <SelectFilter
            name="planYear"
            label="Plan year"
            choices={wordChoices(...[...years].map(String))}
            standard={String(thisYear)}
          />
        )}
      </Filters>
      <PagedTable
        caption={title}
        query={useGet('/submitters', { query: { ...filters, side, planYear } })}
        empty="None fits."
        columns={[
          { title: 'Name', cell: ({ id }) => <Org id={id} /> },
          { title: 'Status', cell: ({ active }) => <Status of={active ? 'active' : 'inactive'} /> },
          side === 'payroll' && { title: 'Pay cycle', cell: ({ payCycle }) => payCycle && PAY_CYCLES[payCycle] },
          side === 'payroll'
            ? { title: 'POIs', numeric: true, cell: ({ pois }) => pois.length }
            : { title: `Plan codes in ${planYear}`, cell: ({ planCodes }) => planCodes.join(' ') },
          { title: 'Threshold', cell: ({ threshold }) => threshold ?? 'Default' },
          {
            title: 'File format',
            cell: ({ id, layout }) => (
              <Link to={`/transmissions/format?submitter=${id}`}>{layout ? 'Its own' : 'Standard'}</Link>
            ),
          },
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
                <SubmitterForm side={side} party={party} planYear={planYear} />
              </DialogButton>
            ),
          },
        ]}
      />
    </Page>
  );
}
