import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { address } from '../../api/client';
import { useGet } from '../../api/queries';
import { DebtState } from '../../features/pay-periods/debt-state';
import { useAppData } from '../../frame/app-data';
import { submitterChoices } from '../../inputs/choices';
import { countOf, formatCount, formatDay, formatMoney } from '../../text/format';
import { Alert } from '../../ui/alert';
import { Filters, SelectFilter, useAddress } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { Due, Org } from '../../ui/values';
import { PayPeriodsPage } from './pay-periods-page';

const LISTS = {
  open: 'Open',
  delinquent: 'Delinquent',
  referred: 'Due for referral',
  closed: 'Paid or written off',
  all: 'All',
};

export default function Debts(): ReactNode {
  const { isStaff, submitters } = useAppData();
  const [filters] = useAddress('page', 'show', 'office');
  const query = useGet('/debts', { query: filters });
  const { dueForReferral = 0, owed = 0 } = query.data ?? {};
  return (
    <PayPeriodsPage>
      <p>
        Premiums that enrollees owe their agency. CLER tracks them: it collects nothing, and sends nothing to the
        Treasury.
      </p>
      {dueForReferral > 0 && filters.show !== 'referred' && (
        <Alert tone="warning">
          <Link to={address('/pay-periods/debts', { show: 'referred', office: filters.office })}>
            {countOf(dueForReferral, 'debt is', 'debts are')} due for referral
          </Link>{' '}
          to the Treasury, after 90 days of delinquency.
        </Alert>
      )}
      <Filters>
        <SelectFilter name="show" label="Show" choices={LISTS} standard="open" />
        {isStaff && <SelectFilter name="office" label="Office" choices={submitterChoices(submitters, 'payroll')} />}
      </Filters>
      <PagedTable
        caption="Debts"
        query={query}
        empty="No debt fits. An office opens one on the page of a shortfall."
        columns={[
          {
            title: 'Enrollee',
            cell: ({ id, name }) => <Link to={`/pay-periods/debts/${id}`}>{name || 'No name'}</Link>,
            total: 'All pages',
          },
          isStaff && { title: 'Office', cell: ({ officeId }) => <Org id={officeId} /> },
          { title: 'State', cell: ({ state }) => <DebtState of={state} /> },
          { title: 'Bill date', cell: ({ billedOn }) => formatDay(billedOn) },
          { title: 'Referral', cell: ({ referralDueOn }) => referralDueOn && <Due day={referralDueOn} /> },
          {
            title: 'Days delinquent',
            numeric: true,
            cell: ({ daysDelinquent }) => daysDelinquent !== null && formatCount(daysDelinquent),
          },
          { title: 'Balance', numeric: true, cell: ({ balance }) => formatMoney(balance), total: formatMoney(owed) },
        ]}
      />
    </PayPeriodsPage>
  );
}
