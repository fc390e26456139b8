import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { apiAddress } from '../../api/client';
import { useGet } from '../../api/queries';
import { formatBalance } from '../../features/pay-periods/periods-table';
import { useAppData } from '../../frame/app-data';
import { submitterChoices, wordChoices } from '../../inputs/choices';
import { formatCount, formatDay, formatMoney, formatSsn } from '../../text/format';
import { Alert } from '../../ui/alert';
import { Download } from '../../ui/button';
import { Figures } from '../../ui/figures';
import { Filters, SelectFilter, TextFilter, useAddress } from '../../ui/filters';
import { PagedTable } from '../../ui/paged-table';
import { Due, Org, Status } from '../../ui/values';
import { PayPeriodsPage } from './pay-periods-page';

const FILTERS = ['office', 'poi', 'direction', 'state'] as const;
const ORDERS = { amount: 'Largest first', since: 'Oldest first', due: 'Due first' };

export default function Balances(): ReactNode {
  const { me, isStaff, submitters } = useAppData();
  const [{ page, ...filters }] = useAddress('page', 'sort', ...FILTERS);
  const query = useGet('/balances', { query: { ...filters, page }, pollWhile: ({ upToDate }) => !upToDate });
  const seesOthers = isStaff || me.sight.length > 1;
  return (
    <PayPeriodsPage>
      {query.data && (
        <Figures
          figures={[
            { label: 'Enrollees', value: formatCount(query.data.total) },
            { label: 'Short', value: formatMoney(query.data.short) },
            { label: 'Over', value: formatMoney(query.data.over) },
          ]}
        />
      )}
      {query.data?.upToDate === false && <Alert tone="info">New files are being totaled, so these may change.</Alert>}
      <Filters clears={[...FILTERS]}>
        {seesOthers && (
          <SelectFilter name="office" label="Payroll office" choices={submitterChoices(submitters, 'payroll')} />
        )}
        <TextFilter name="poi" label="POI" short />
        <SelectFilter name="direction" label="Short or over" choices={wordChoices('short', 'over')} blank="Both" />
        <SelectFilter
          name="state"
          label="State"
          choices={wordChoices('open', 'determined', 'explained', 'settled')}
          blank="Not settled"
        />
        <SelectFilter name="sort" label="Order" choices={ORDERS} standard="amount" />
        <Download href={apiAddress('/balances.csv', filters)}>Download as CSV</Download>
      </Filters>
      <PagedTable
        caption="Balances"
        query={query}
        empty="No balance fits. A balance arises where a pay-period file pays another amount than the rates expect, or skips someone."
        columns={[
          {
            title: 'Enrollee',
            cell: ({ id, name, ssn, payrollId }) => (
              <>
                <Link to={`/pay-periods/balances/${id}`}>{name || 'No name'}</Link>{' '}
                <small className="nowrap">{formatSsn(ssn) || payrollId}</small>
              </>
            ),
          },
          seesOthers && { title: 'Payroll office', cell: ({ officeId }) => <Org id={officeId} /> },
          { title: 'POI', cell: ({ poi }) => poi },
          {
            title: 'Balance',
            numeric: true,
            cell: ({ amount }) => <span className="nowrap">{formatBalance(amount)}</span>,
          },
          { title: 'Periods missed', numeric: true, cell: ({ periodsMissed }) => periodsMissed || null },
          {
            title: 'Since period ending',
            cell: ({ since }) => since && <span className="nowrap">{formatDay(since)}</span>,
          },
          { title: 'Likely cause', cell: ({ causes }) => causes.map(({ title }) => title).join('; ') },
          {
            title: 'State',
            cell: ({ state, dueOn }) => (
              <>
                <Status of={state} />{' '}
                {dueOn && (
                  <small>
                    Due <Due day={dueOn} />
                  </small>
                )}
              </>
            ),
          },
        ]}
      />
    </PayPeriodsPage>
  );
}
