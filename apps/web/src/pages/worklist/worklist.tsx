import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { Link, Navigate, NavigationType, useLocation, useNavigationType } from 'react-router';
import { address, answerOf, api, apiAddress, type Input } from '../../api/client';
import { ListFilters, useFilter, waitingFor } from '../../features/worklist/filters';
import { WorklistPage } from '../../features/worklist/worklist-page';
import { useAppData } from '../../frame/app-data';
import { countOfDiscrepancies, formatCount, formatQuarter } from '../../text/format';
import { Download } from '../../ui/button';
import { useAddress, useQuarter } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { PAGE_SIZE, Pager } from '../../ui/paged-table';
import { Table } from '../../ui/table';
import { BulkBar } from './bulk-bar';
import { useColumns } from './columns';
import { SearchField } from './search-field';
import { useSelection } from './selection';

/** An address with no filter opens on what waits for this person. Clearing the filters, which replaces it, shows all. */
export default function Worklist(): ReactNode {
  const waiting = waitingFor(useAppData().me);
  const [{ search }, arrivedBy] = [useLocation(), useNavigationType()];
  if (!waiting || search || arrivedBy === NavigationType.Replace) return <FilteredList />;
  return <Navigate replace to={address('/discrepancies', waiting)} />;
}

function FilteredList(): ReactNode {
  const { me, actsAs } = useAppData();
  const location = useLocation();
  const quarter = useQuarter();
  const filter = useFilter();
  const [search, setSearch] = useState('');
  const [paging, change] = useAddress('page', 'sort', 'order');
  const page = Number(paging.page) || 1;
  const body = { ...filter, page, search, sort: paging.sort || undefined, order: paging.order || undefined };
  const query = useQuery({
    queryKey: ['/discrepancies/search', body],
    queryFn: () => answerOf(api.POST('/discrepancies/search', { body: body as Input<'WorklistSearch'> })),
    placeholderData: keepPreviousData,
  });
  const rows = query.data?.items ?? [];
  const selection = useSelection(filter, search, rows);
  const canAnswer = actsAs('payroll', 'carrier') || (actsAs('admin') && filter.office === 'NONE');
  const columns = useColumns({ search: location.search, rows }, canAnswer && selection);
  const listing = `/reports/${me.role === 'carrier' ? 'carrier' : 'office'}-discrepancies`;
  const exports = (
    <>
      <Link to={address(listing, filter)}>Excel or PDF</Link>
      <Download href={apiAddress(listing, { ...filter, format: 'csv' })}>Export CSV</Download>
    </>
  );
  const hint = Object.keys(filter).length > 1 ? 'Clear the filters to see all.' : 'They appear once it is reconciled.';
  const before = (page - 1) * PAGE_SIZE;
  return (
    <WorklistPage actions={rows.length > 0 && !search && exports}>
      <SearchField
        onSearch={(text) => {
          setSearch(text);
          change({});
        }}
      />
      <ListFilters />
      <Loaded query={query}>
        {({ total, more }) => (
          <>
            {canAnswer && <BulkBar selection={selection} total={total} />}
            <Table
              caption="Discrepancies"
              rows={rows}
              columns={columns}
              empty={
                total ? 'The list ends before this page.' : `No discrepancy of ${formatQuarter(quarter)} fits. ${hint}`
              }
            />
            <Pager page={page} hasNext={more} turnTo={(to) => change({ page: String(to) })}>
              {rows.length > 0 &&
                `Rows ${formatCount(before + 1)}–${formatCount(before + rows.length)}, of ${countOfDiscrepancies(total)}`}
            </Pager>
          </>
        )}
      </Loaded>
    </WorklistPage>
  );
}
