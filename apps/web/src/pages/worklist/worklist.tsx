import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router';
import { address, apiAddress } from '../../api/client';
import { useGet } from '../../api/queries';
import { useAppData } from '../../frame/app-data';
import { formatQuarter } from '../../text/format';
import { Download } from '../../ui/button';
import { useAddress, useQuarter } from '../../ui/filters';
import { Loaded } from '../../ui/loaded';
import { AddressPager } from '../../ui/paged-table';
import { Table } from '../../ui/table';
import { BulkBar } from './bulk-bar';
import { useColumns } from './columns';
import { ListFilters, useFilter } from '../../features/worklist/filters';
import { useSelection } from './selection';
import { WorklistPage } from '../../features/worklist/worklist-page';

export default function Worklist(): ReactNode {
  const { me, actsAs } = useAppData();
  const { search } = useLocation();
  const quarter = useQuarter();
  const filter = useFilter();
  const [paging] = useAddress('page', 'sort', 'order');
  const query = useGet('/discrepancies', { query: { ...filter, ...paging } });
  const rows = query.data?.items ?? [];
  const selection = useSelection(filter, rows);
  const canAnswer = actsAs('payroll', 'carrier') || (actsAs('admin') && filter.office === 'NONE');
  const columns = useColumns({ search, rows }, canAnswer && selection);
  const listing = `/reports/${me.role === 'carrier' ? 'carrier' : 'office'}-discrepancies`;
  const exports = (
    <>
      <Link to={address(listing, filter)}>Excel or PDF</Link>
      <Download href={apiAddress(listing, { ...filter, format: 'csv' })}>Export CSV</Download>
    </>
  );
  return (
    <WorklistPage actions={rows.length > 0 && exports}>
      <ListFilters />
      <Loaded query={query}>
        {({ total }) => (
          <>
            {canAnswer && <BulkBar selection={selection} total={total} />}
            <Table
              caption="Discrepancies"
              rows={rows}
              columns={columns}
              empty={`No discrepancy of ${formatQuarter(quarter)} fits. They appear once a quarter is reconciled.`}
            />
            <AddressPager shown={rows.length} total={total} />
          </>
        )}
      </Loaded>
    </WorklistPage>
  );
}
