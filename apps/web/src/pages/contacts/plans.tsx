import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { submitterChoices, wordChoices } from '../../inputs/choices';
import { formatMoney } from '../../text/format';
import { Filters, SelectFilter, TextFilter, useAddress } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { ContactsPage } from './contacts-page';

export default function Plans(): ReactNode {
  const { calendar, submitters } = useAppData();
  const thisYear = calendar.current.slice(0, 4);
  const [filters] = useAddress('page', 'search', 'carrier', 'year');
  const query = useGet('/plans', { query: { ...filters, year: filters.year || thisYear } });
  const years = useGet('/rates').data?.map(({ year }) => String(year)) ?? [];
  return (
    <ContactsPage>
      <Filters clears={['search', 'carrier']}>
        <TextFilter name="search" label="Name or code" />
        <SelectFilter name="carrier" label="Carrier" choices={submitterChoices(submitters, 'carrier')} />
        <SelectFilter name="year" label="Plan year" choices={wordChoices(...years)} standard={thisYear} />
      </Filters>
      <PagedTable
        caption="Plans"
        query={query}
        empty="No enrollment code of that year fits."
        columns={[
          { title: 'Code', cell: ({ code }) => <b>{code}</b> },
          { title: 'Plan', cell: ({ name }) => name },
          (query.data?.items.some(({ option }) => option) ?? false) && {
            title: 'Option',
            cell: ({ option }) => option,
          },
          { title: 'Covers', cell: ({ enrollmentType }) => enrollmentType },
          {
            title: 'Carrier',
            cell: ({ carrierId, carrierName }) =>
              carrierId && <Link to={`/contacts/carriers?search=${carrierId}`}>{carrierName}</Link>,
          },
          { title: 'Premium a year', numeric: true, cell: ({ annualPremium }) => formatMoney(annualPremium) },
        ]}
      />
    </ContactsPage>
  );
}
